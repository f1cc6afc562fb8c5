package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.tracking.tracks.fusion.Script;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.World;

/** Fixes that stray, lag, freeze, go missing or contradict themselves. */
class EvidenceTest {
  private static final LatLon HOME = World.ALPHA_SITE;

  private final Rig rig = new Rig();

  @BeforeEach
  void register() {
    rig.world.register("alpha", null, "uhf:1");
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private static Consumer<Position.Builder> displaced(double eastM, Double accuracyM) {
    return position -> {
      position.setLon(LatLon.of(position.build()).moved(90, eastM).lon());
      if (accuracyM != null) {
        position.setAccuracyM(accuracyM);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "60, , 0",
    "95, , 0",
    "60, 185, 0",
    "200, 185, 0",
    "300, 185, 0",
    "80, , 6",
    "200, 185, 6"
  })
  void oneStrayFixRaisesNoZoneAlert(double strayM, Double accuracyM, int gapBeforeS) {
    rig.zone(HOME.moved(90, 40), 1000, "", "");
    Script drone = new Script("uhf:1", HOME.moved(180, 200), 80).fly(10, 0, 10);
    drone.heard(false).fly(gapBeforeS, 0, 10).heard(true);
    drone.saying(displaced(strayM, accuracyM)).fly(1, 0, 10);
    rig.play(drone.saying(position -> {}).fly(10, 0, 10));
    assertThat(rig.alerts).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"80,", "200, 185"})
  void fixesThatStayInTheZoneDoHoweverPoorTheyClaimToBe(double strayM, Double accuracyM) {
    rig.zone(HOME.moved(90, 40), 1000, "", "");
    Script drone = new Script("uhf:1", HOME.moved(180, 200), 80).fly(10, 0, 10);
    rig.play(drone.saying(displaced(strayM, accuracyM)).fly(15, 0, 10));
    assertThat(rig.types()).containsExactly("zone");
  }

  @Test
  void aStrayNeverMovesTheTrackAndIsMarkedInHistory() {
    rig.play(
        new Script("uhf:1", HOME, 80).fly(10, 0, 10).saying(displaced(70, null)).fly(1, 0, 10));
    assertThat(rig.track("uhf:1").get("lon").asDouble()).isCloseTo(HOME.lon(), within(1e-5));
    assertThat(rig.marks).extracting(Fix::getRejected).containsExactly("stray");
  }

  @ParameterizedTest
  @CsvSource({"15, 0, 1", "60, 0, 1", "15, 600, 0"})
  void aZoneThatLiesOnTheWayOfAGapWasCrossed(int gapS, double northM, int alerts) {
    rig.zone(HOME.moved(90, 200).moved(0, northM), 100, "", "");
    Script drone = new Script("uhf:1", HOME, 80).fly(10, 90, 15);
    rig.play(drone.heard(false).fly(gapS, 90, 15).heard(true).fly(5, 90, 15));
    assertThat(rig.seenBy("city", "observer"))
        .hasSize(alerts)
        .allMatch(alert -> alert.type().equals("zone") && alert.reason().equals("crossed-unheard"));
  }

  @Test
  void aDroneThatTurnedAroundAZonesCornerInAGapDidNotCrossIt() {
    rig.zone(HOME.moved(180, 530).moved(90, 30), 1000, "", "");
    Script drone = new Script("uhf:1", HOME.moved(180, 225), 80).fly(6, 0, 15).heard(false);
    rig.play(drone.fly(9, 0, 15).fly(9, 90, 15).heard(true).fly(5, 90, 15));
    assertThat(rig.alerts("zone")).isEmpty();
  }

  @Test
  void lateFixesAreNoSilenceAndKeepTheirAge() {
    Script drone = new Script("uhf:1", HOME, 80).fly(120, 90, 10);
    Random random = new Random(2);
    rig.idle(8);
    rig.run(
        120,
        second -> {
          if (second > 12) {
            assertThat(rig.track("uhf:1").get("state").asText()).isEqualTo("airborne");
            assertThat(Instant.parse(rig.track("uhf:1").get("time").asText()))
                .isBefore(rig.now().minusSeconds(8));
          }
          return drone.at(second - 8).filter(fix -> random.nextInt(4) > 0).stream().toList();
        });
    assertThat(rig.alerts).isEmpty();
    rig.idle(11);
    assertThat(rig.types()).containsExactly("link-lost");
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "15, 270", "40, 90"})
  void aVelocityThatThePositionsContradictGivesWayToTheirs(double saysMps, double saysDeg) {
    rig.play(
        new Script("uhf:1", HOME, 80)
            .saying(position -> position.setSpeedMps(saysMps).setCourseDeg(saysDeg))
            .fly(15, 90, 15),
        new Script("uhf:2", HOME.moved(90, 1000), 80).fly(15, 270, 15));
    assertThat(rig.track("uhf:1").get("speedMps").asDouble()).isCloseTo(15, within(2.0));
    assertThat(rig.track("uhf:1").get("courseDeg").asDouble()).isCloseTo(90, within(5.0));
    assertThat(rig.types()).containsExactly("conflict");
  }

  @ParameterizedTest
  @CsvSource({"0, 4", "-4, 4", "8, 0", "4, 4"})
  void soDoesAClimb(double saysMps, double climbMps) {
    rig.play(
        new Script("uhf:1", HOME, 80)
            .saying(position -> position.setClimbMps(saysMps))
            .fly(20, 90, 10, climbMps));
    assertThat(rig.track("uhf:1").get("climbMps").asDouble()).isCloseTo(climbMps, within(0.7));
  }

  @ParameterizedTest
  @CsvSource({"10, frozen", "0, ''"})
  void aPositionThatStandsStillIsFrozenIfItsSpeedDoesNot(double saysMps, String suspect) {
    Script drone = new Script("uhf:1", HOME, 80).fly(10, 90, 10);
    rig.play(drone.saying(position -> position.setSpeedMps(saysMps).setCourseDeg(90)).stay(14));
    assertThat(rig.track("uhf:1", "city", "observer").path("suspect").asText()).isEqualTo(suspect);
    assertThat(rig.alerts.values())
        .extracting(Alert::getReason)
        .isEqualTo(suspect.isEmpty() ? List.of() : List.of(suspect));

    rig.play(drone.saying(displaced(14 * saysMps, null)).fly(5, 90, 10));
    assertThat(rig.track("uhf:1").has("suspect")).isFalse();
    assertThat(rig.marks).isEmpty();
  }

  @Test
  void aFrozenTransmitterGivesWayToTheAircraftsOther() {
    rig.world.register("alpha", null, "uhf:2", "rid:A");
    LatLon stuck = HOME.moved(90, 100);
    Script beacon = new Script("uhf:2", HOME, 80).fly(40, 90, 10);
    Script remoteId = new Script("rid:A", HOME, 80).fly(10, 90, 10);
    remoteId.saying(position -> position.setLat(stuck.lat()).setLon(stuck.lon())).fly(30, 90, 10);
    rig.play(beacon, remoteId);
    assertThat(rig.track("uhf:2").get("lon").asDouble())
        .isCloseTo(HOME.moved(90, 390).lon(), within(3e-5));
    assertThat(rig.alerts).isEmpty();
  }

  @Test
  void anEmergencyIsShownAndToldToTheOwnerAndTheJurisdictionUntilItEnds() {
    Script drone = new Script("uhf:1", HOME, 80).stay(5);
    rig.play(drone);
    assertThat(rig.track("uhf:1").has("emergency")).isFalse();
    assertThat(rig.alerts).isEmpty();

    rig.play(drone.saying(position -> position.setEmergency(true)).stay(3));
    assertThat(rig.track("uhf:1", "city", "observer").path("emergency").asBoolean()).isTrue();
    assertThat(rig.seenBy("alpha", "operator"))
        .extracting(AlertView::type)
        .containsExactly("emergency");
    assertThat(rig.seenBy("city", "observer"))
        .singleElement()
        .matches(alert -> alert.aircraft().get(0).identity() == null);
    assertThat(rig.seenBy("bravo", "operator")).isEmpty();

    rig.play(drone.saying(position -> {}).stay(20));
    assertThat(rig.track("uhf:1").has("emergency")).isFalse();
    assertThat(rig.alerts("emergency")).singleElement().matches(Alert::hasClearedAtMs);
  }

  @Test
  void anEmergencyThatEndsInSilenceStaysRaised() {
    rig.play(
        new Script("uhf:1", HOME, 80)
            .saying(position -> position.setEmergency(true))
            .stay(1)
            .silent(60));
    assertThat(rig.types()).containsExactly("emergency", "link-lost");
    assertThat(rig.alerts.values()).noneMatch(Alert::hasClearedAtMs);
  }

  @Test
  void aCorrectedClockIsMarkedForAllAndItsOffsetIsForTheOwner() {
    Script drone = new Script("uhf:1", HOME, 80).fly(40, 90, 10);
    rig.fly(3, second -> drone.at(second).orElseThrow().setClockOffsetMs(18_000));
    assertThat(rig.track("uhf:1").path("clockOffsetS").asInt()).isEqualTo(18);
    assertThat(rig.track("uhf:1", "city", "observer").fieldNames())
        .toIterable()
        .contains("clockCorrected")
        .doesNotContain("clockOffsetS");
    rig.play(drone);
    assertThat(rig.track("uhf:1").has("clockCorrected")).isFalse();
  }
}
