package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static sorami.tracking.visibility.World.ALPHA_SITE;
import static sorami.tracking.visibility.World.BRAVO_SITE;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.Grant;
import sorami.tracking.tracks.fusion.Script;
import sorami.tracking.visibility.AlertView;

/** What alpha gets of bravo's drone, from the fixes of both. Bravo's depot is 5 km from alpha's. */
class RivalViewTest {
  private static final String SPY = "uhf:1";
  private static final String RIVAL = "uhf:2";
  private static final LatLon BESIDE_DEPOT = BRAVO_SITE.moved(90, 800);

  /** No station of the rig can hear this far. */
  private static final LatLon OUT_OF_RANGE = ALPHA_SITE.moved(0, 150_000);

  private final Rig rig = new Rig();

  RivalViewTest() {
    rig.world.register("bravo", null, RIVAL);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private static Script delivery(LatLon from) {
    return new Script(RIVAL, from, 200).stay(10).to(260).fly(20, 0, 5);
  }

  /** The seconds in which alpha is shown the rival. */
  private List<Integer> watch(Kind spyKind, Script... scripts) {
    rig.world.register("alpha", spyKind, SPY);
    List<Integer> shown = new ArrayList<>();
    int end = Stream.of(scripts).mapToInt(Script::length).min().orElseThrow();
    while (rig.second < end) {
      rig.playUntil(rig.second + 1, scripts);
      if (!rig.track(RIVAL).isMissingNode()) {
        shown.add(rig.second - 1);
      }
    }
    return shown;
  }

  private static Script patrol(LatLon at) {
    return new Script(SPY, at, 300).fly(10, 0, 6).fly(20, 180, 6).fly(20, 0, 6).stay(200);
  }

  @Test
  void aDeliveryFourKilometresFromASiteIsNoTrack() {
    Script winch =
        new Script(RIVAL, BRAVO_SITE, 200)
            .stay(10)
            .to(260)
            .fly(100, 160, 12)
            .stay(28)
            .fly(100, 340, 12);
    assertThat(watch(null, winch)).isEmpty();
  }

  @Test
  void anAircraftThatFliesSeesTheRivalOnceThatHasLeftTheGround() {
    assertThat(watch(null, delivery(BRAVO_SITE), patrol(BESIDE_DEPOT)))
        .allMatch(second -> second > 10)
        .containsAll(IntStream.range(16, 50).boxed().toList());
  }

  @ParameterizedTest
  @EnumSource(names = {"GROUND_STATION", "VEHICLE"})
  void whatIsRegisteredAsUnableToFlyOpensNoView(Kind kind) {
    assertThat(watch(kind, delivery(BRAVO_SITE), patrol(BESIDE_DEPOT))).isEmpty();
  }

  @Test
  void norDoesWhatSaysSoItself() {
    Script van =
        new Script(SPY, BESIDE_DEPOT, 300)
            .saying(at -> at.setKind(Kind.VEHICLE.code()))
            .fly(50, 0, 6);
    assertThat(watch(Kind.MULTIROTOR, delivery(BRAVO_SITE), van)).isEmpty();
  }

  static Stream<Script> onAHill() {
    return Stream.of(
        onTheHill().stay(50),
        onTheHill().saying(at -> at.setOnGround(false)).stay(50),
        onTheHill().saying(at -> at.setEmergency(true)).stay(50),
        onTheHill().saying(at -> at.setHeightAboveTakeoffM(60)).stay(50),
        onTheHill().saying(at -> at.setSpeedMps(10)).stay(50),
        onTheHill().stay(5).fly(45, 0, 1.3));
  }

  private static Script onTheHill() {
    return new Script(SPY, BESIDE_DEPOT, 300);
  }

  @ParameterizedTest
  @MethodSource("onAHill")
  void aDroneThatStandsOrIsCarriedOpensNoViewWhateverItSays(Script spy) {
    assertThat(watch(null, delivery(BRAVO_SITE), spy)).isEmpty();
  }

  @Test
  void aDroneThatIsDrivenOverKnownGroundOpensNoView() {
    rig.terrainMslM = OptionalDouble.of(200);
    assertThat(watch(null, delivery(BRAVO_SITE), new Script(SPY, BESIDE_DEPOT, 201).fly(50, 0, 8)))
        .isEmpty();
  }

  @Test
  void aDroneThatComesDownOnGroundOfUnknownHeightStopsLookingAfterAMinute() {
    Script spy = new Script(SPY, BESIDE_DEPOT, 360).fly(10, 0, 8).to(300).stay(120);
    Script rival = new Script(RIVAL, BRAVO_SITE, 260).fly(75, 0, 3).fly(75, 180, 3);
    assertThat(watch(null, rival, spy)).contains(40, 80).allMatch(second -> second < 100);
  }

  @Test
  void aDroneThatHoversKeepsLooking() {
    Script rival = new Script(RIVAL, BRAVO_SITE, 260).fly(100, 0, 3).fly(150, 180, 3);
    assertThat(watch(null, rival, patrol(BESIDE_DEPOT))).contains(249);
  }

  @Test
  void aDroneThatItsStationCannotHaveHeardOpensNoViewEvenByAConflict() {
    Script rival = new Script(RIVAL, OUT_OF_RANGE, 260).fly(40, 0, 10);
    Script spy = new Script(SPY, OUT_OF_RANGE.moved(0, 600), 260).fly(40, 180, 10);
    assertThat(watch(null, rival, spy)).isEmpty();
    assertThat(rig.seenBy("alpha", "operator"))
        .filteredOn(alert -> alert.type().equals("conflict"))
        .isNotEmpty()
        .allMatch(alert -> alert.distanceM() == null && alert.bearingDeg() == null);
  }

  @Test
  void aRivalThatHasLandedIsNotShownBesideASite() {
    Script rival =
        new Script(RIVAL, ALPHA_SITE.moved(0, 500), 200).stay(10).to(260).to(200).stay(30);
    assertThat(watch(null, rival)).contains(30).allMatch(second -> second > 10 && second < 56);
  }

  @Test
  void aRivalThatIsCarriedOffAfterLandingStaysHidden() {
    Script rival =
        new Script(RIVAL, ALPHA_SITE.moved(0, 500), 200)
            .stay(10)
            .to(260)
            .to(200)
            .stay(20)
            .fly(200, 90, 1.4);
    assertThat(watch(null, rival)).contains(30).allMatch(second -> second < 56);
  }

  @Test
  void aRivalThatComesDownAndFallsSilentIsNotLeftOnTheMap() {
    Script rival =
        new Script(RIVAL, ALPHA_SITE.moved(0, 500), 260).fly(10, 90, 10).to(200).stay(7).silent(40);
    assertThat(watch(null, rival)).contains(30).allMatch(second -> second < 50);
  }

  static Stream<Script> slowInTheAir() {
    Supplier<Script> near = () -> new Script(RIVAL, ALPHA_SITE.moved(0, 500), 200);
    return Stream.of(
        near.get().fly(60, 90, 2).stay(90),
        near.get().stay(10).to(210).stay(140),
        near.get().saying(at -> at.setSpeedMps(10)).stay(150),
        near.get().saying(at -> at.setOnGround(false)).fly(150, 90, 1),
        near.get().stay(10).to(260).fly(10, 90, 10).to(240).stay(110));
  }

  @ParameterizedTest
  @MethodSource("slowInTheAir")
  void aRivalThatFliesSlowlyOrHoversIsStillShown(Script rival) {
    assertThat(watch(null, rival)).containsAll(IntStream.range(30, 150).boxed().toList());
  }

  @Test
  void anAircraftThatIsFasterThanAWalkOpensAViewAndItsOwnerIsToldUntilThen() {
    Script spy = new Script(SPY, BESIDE_DEPOT, 300).fly(60, 0, 2);
    Script rival = new Script(RIVAL, BRAVO_SITE, 260).fly(60, 0, 5);
    rig.world.register("alpha", null, SPY);
    rig.playUntil(3, spy, rival);
    assertThat(rig.track(SPY).path("opensNoView").asBoolean()).isTrue();
    rig.play(spy, rival);
    assertThat(rig.track(SPY).has("opensNoView")).isFalse();
    assertThat(rig.track(RIVAL).isMissingNode()).isFalse();
  }

  @Test
  void aGrantOfRoutesGivesNoAlertThatWouldPlaceTheDroneBeforeItsStart() {
    rig.zone(BRAVO_SITE, 200, "", "");
    Script rival =
        new Script(RIVAL, BRAVO_SITE.moved(270, 100), 260)
            .saying(at -> at.setEmergency(true))
            .fly(40, 90, 10);
    rig.playUntil(35, rival);
    assertThat(rig.seenBy("bravo", "operator"))
        .extracting(AlertView::type)
        .containsOnly("zone", "emergency");
    rig.world.rows.grants.add(
        new Grant(UUID.randomUUID(), "bravo", "alpha", false, true, null, rig.now(), Instant.MAX));
    assertThat(rig.seenBy("alpha", "operator"))
        .extracting(AlertView::type)
        .containsOnly("emergency");
  }

  @Test
  void aRivalThatIsFirstHeardInFlightIsShownAtOnce() {
    assertThat(watch(null, new Script(RIVAL, ALPHA_SITE.moved(0, 500), 200).fly(10, 90, 10)))
        .hasSize(10);
  }
}
