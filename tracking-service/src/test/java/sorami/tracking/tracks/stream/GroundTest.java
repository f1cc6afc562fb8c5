package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Contact;
import sorami.core.proto.Datum;
import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;
import sorami.core.proto.TrackState;
import sorami.tracking.tracks.fusion.Fusion;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.fusion.Script;
import sorami.tracking.tracks.fusion.Tracks;
import sorami.tracking.visibility.World;

/**
 * Whether an aircraft is on the ground, and what follows from that. There are no tiles unless said.
 */
class GroundTest {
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

  private String state() {
    return rig.track("uhf:1").path("state").asText();
  }

  /** Passes over a point 30 s after it is first heard. */
  private static Script helicopter(int fromS, LatLon over, double altMslM) {
    return new Script("icao:84ABCD", over.moved(90, 1500), altMslM)
        .saying(position -> position.setKind(0))
        .silent(fromS)
        .fly(40, 270, 50);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 30})
  void aDroneThatComesBackToNearlyItsFirstHoverStillFlies(int firstHoverS) {
    Script drone = new Script("uhf:1", HOME, 70).stay(firstHoverS).to(100).stay(3).to(72).stay(15);
    rig.play(drone);
    assertThat(state()).isEqualTo("airborne");

    rig.zone(HOME.moved(270, 100), 500, "", "");
    rig.play(helicopter(drone.length(), HOME, 100), drone.stay(20).silent(20));
    assertThat(rig.types()).containsExactlyInAnyOrder("zone", "conflict", "link-lost");
  }

  @Test
  void aDroneThatHoversOverAValleyAtTheHeightOfItsRidgeStillFlies() {
    Script drone = new Script("uhf:1", HOME, 300).stay(10).to(340).fly(30, 90, 10).to(300).stay(20);
    rig.play(drone);
    assertThat(state()).isEqualTo("airborne");
    rig.idle(15);
    assertThat(rig.types()).containsExactly("link-lost");
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 60})
  void aDroneThatFallsSilentAboveItsTakeOffPointIsSought(int aboveM) {
    rig.play(new Script("uhf:1", HOME, 35).stay(10).to(135).to(35 + aboveM).stay(10).silent(200));
    assertThat(rig.types()).containsExactly("link-lost");
    assertThat(state()).isEqualTo("lost");
    assertThat(rig.track("uhf:1").has("searchArea")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2, 10", "35, 10", "35, 1", "800, 10"})
  void aDroneThatLandsWhereItTookOffAndIsSwitchedOffIsNotLost(int groundMslM, int standsS) {
    rig.play(
        new Script("uhf:1", HOME, groundMslM)
            .stay(10)
            .to(groundMslM + 50)
            .fly(20, 90, 10)
            .fly(20, 270, 10)
            .to(groundMslM)
            .stay(standsS)
            .silent(30));
    assertThat(rig.alerts).isEmpty();
    assertThat(state()).isEqualTo("landed");
    assertThat(rig.track("uhf:1").has("searchArea")).isFalse();
    rig.idle(120);
    assertThat(rig.track("uhf:1").isMissingNode()).isTrue();
  }

  @Test
  void aDroneThatIsCarriedOffAfterItsLandingStaysLanded() {
    rig.play(
        new Script("uhf:1", HOME, 35).stay(10).to(80).to(35).stay(15).fly(40, 0, 1.4).silent(30));
    assertThat(rig.alerts).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"guess, 1", "flag, 0", "tiles, 0"})
  void onlyALandingThatIsKnownSilencesAConflictWithAHelicopter(String knownBy, int conflicts) {
    rig.terrainMslM = knownBy.equals("tiles") ? OptionalDouble.of(70) : OptionalDouble.empty();
    Script drone = new Script("uhf:1", HOME, 70).stay(10).to(100).to(70);
    if (knownBy.equals("flag")) {
      drone.saying(position -> position.setOnGround(true));
    }
    rig.play(helicopter(drone.length() + 15, HOME, 100), drone.stay(55));
    assertThat(state()).isEqualTo("landed");
    assertThat(rig.track("uhf:1").path("stateEstimated").asBoolean()).isEqualTo(conflicts == 1);
    assertThat(rig.alerts("conflict")).hasSize(conflicts);
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, 0, 0",
    "tiles at their feet, 0, 0",
    "tiles far below, 6, 4",
    "flight, 6, 4",
    "height above take-off, 6, 4"
  })
  void fourDronesThatNeverMoveRaiseNothingUnlessSomethingPutsThemAloft(
      String known, int conflicts, int lost) {
    rig.terrainMslM =
        known.startsWith("tiles")
            ? OptionalDouble.of(known.endsWith("feet") ? 35 : -20)
            : OptionalDouble.empty();
    Random random = new Random(3);
    Script[] drones = new Script[4];
    for (int n = 0; n < 4; n++) {
      rig.world.register("alpha", null, "uhf:1" + n);
      LatLon pad = HOME.moved(90, 6 * n);
      drones[n] =
          new Script("uhf:1" + n, pad, 35)
              .saying(
                  position -> {
                    LatLon heard = Sample.noisy(pad, 1.5, random);
                    position.setLat(heard.lat()).setLon(heard.lon());
                    position.setAltMslM(35 + 2 * random.nextGaussian());
                    if (known.equals("flight")) {
                      position.setOnGround(false);
                    } else if (known.startsWith("height")) {
                      position.setHeightAboveTakeoffM(30);
                    }
                  })
              .stay(300)
              .silent(20);
    }
    rig.play(drones);
    assertThat(rig.alerts("conflict")).hasSize(conflicts);
    assertThat(rig.alerts("link-lost")).hasSize(lost);
    assertThat(rig.track("uhf:10").has("searchArea")).isEqualTo(lost > 0);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "5, 1"})
  void aHelicopterWithNoGroundFlagRaisesAConflictOnlyOnceItHasMoved(int movesS, int conflicts) {
    Script helicopter =
        new Script("icao:84ABCD", HOME.moved(0, 200), 3)
            .saying(position -> position.setDatum(Datum.PRESSURE).setKind(0))
            .fly(movesS, 0, 25)
            .stay(90);
    rig.play(helicopter, new Script("uhf:1", HOME.moved(270, 900), 60).silent(30).fly(60, 90, 15));
    assertThat(rig.alerts("conflict")).hasSize(conflicts);
    assertThat(rig.track("icao:84ABCD").path("state").asText()).isEqualTo("airborne");
  }

  @ParameterizedTest
  @CsvSource({"0, 0, landed", "12, 0, airborne", "0, 3, airborne"})
  void aClaimToBeOnTheGroundHoldsOnlyUntilTheAircraftFlies(
      double speedMps, double climbMps, String state) {
    rig.zone(HOME.moved(270, 100), 900, "", "");
    rig.play(
        new Script("uhf:1", HOME, 200)
            .saying(position -> position.setOnGround(true))
            .stay(5)
            .fly(20, 90, speedMps, climbMps)
            .stay(20));
    assertThat(state()).isEqualTo(state);
    assertThat(rig.alerts("zone")).hasSize(state.equals("landed") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 0"})
  void aFlagThatHasAlwaysSaidAirborneDoesNotOutweighALanding(boolean flagWorks, int lost) {
    rig.play(
        new Script("uhf:1", HOME, 35)
            .saying(position -> position.setOnGround(flagWorks))
            .stay(40)
            .saying(position -> position.setOnGround(false))
            .to(80)
            .to(35)
            .stay(15)
            .silent(20));
    assertThat(rig.alerts("link-lost")).hasSize(lost);
  }

  @ParameterizedTest
  @CsvSource({"10, 1, 0", "0, 3, 1"})
  void aVehicleIsBelievedOnAHillRoadButNotWhenItRisesStraightUp(
      double speedMps, double climbMps, int zoneAlerts) {
    rig.zone(HOME.moved(270, 100), 900, "", "");
    rig.play(
        new Script("uhf:1", HOME, 35)
            .saying(position -> position.setKind(Kind.VEHICLE.code()))
            .stay(5)
            .fly(40, 90, speedMps, climbMps));
    assertThat(rig.alerts("zone")).hasSize(zoneAlerts);
  }

  /** The error fades with a time constant; with none it lasts for five seconds. */
  @ParameterizedTest
  @CsvSource({"-200, 0", "-35, 0", "90, 0", "25, 4", "-120, 3", "60, 8", "-60, 8"})
  void aWrongHeightAfterSwitchingOnIsNeitherAFlightNorTheGround(double errorM, double fadeS) {
    rig.zone(HOME.moved(270, 100), 900, ", 'ceilingM': 400, 'ceilingReference': 'msl'", "");
    Script drone = new Script("uhf:1", HOME, 200);
    for (int second = 0; second < 60; second++) {
      double share = fadeS > 0 ? Math.exp(-second / fadeS) : second < 5 ? 1 : 0;
      drone.saying(position -> position.setAltMslM(200 + share * errorM)).stay(1);
    }
    rig.play(drone);
    assertThat(rig.alerts).isEmpty();

    rig.play(drone.saying(position -> {}).to(335).stay(20).to(200).stay(5).silent(20));
    assertThat(rig.types()).containsExactly("zone");
  }

  @ParameterizedTest
  @CsvSource({"300, 2", "1800, 4"})
  void aBeaconThatStaysOnBetweenTwoFlightsGivesThemApartAndALongWaitToo(int waitS, int flights) {
    Script drone = new Script("uhf:1", HOME, 35);
    for (int n = 0; n < 2; n++) {
      drone.stay(waitS).to(85).fly(20, 90, 10).fly(20, 270, 10).to(35);
    }
    rig.play(drone.stay(30));
    assertThat(rig.marks.stream().filter(Fix::getTakeOff)).hasSize(flights - 1);
    assertThat(rig.openers).hasSize(flights);
    assertThat(rig.alerts).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, true", "10, false"})
  void aSilenceFromAStandstillOverUnknownGroundMayBeALanding(int speedMps, boolean estimated) {
    rig.play(
        new Script("uhf:1", HOME, 35)
            .stay(10)
            .to(95)
            .fly(60, 90, 10)
            .to(50)
            .fly(10, 90, speedMps)
            .silent(15));
    assertThat(rig.alerts("link-lost")).extracting(Alert::getEstimated).containsExactly(estimated);
  }

  @Test
  void aBeaconThatIsLeftOnIsANewFlightEverySixHours() {
    Fusion fusion = new Fusion(Duration.ofMinutes(2));
    Set<Long> starts = new HashSet<>();
    TrackState track = null;
    for (int second = 0; second < 2 * 86_400; second += 5) {
      Fix fix = Sample.fix("uhf:1", second, HOME, 35, 0, 0).build();
      track =
          fusion.advance("uhf:1", track, fix, Fusion.Surroundings.UNKNOWN).orElseThrow().track();
      starts.add(track.getFlightStartMs());
    }
    assertThat(starts).hasSize(8);
  }

  @Test
  void aDroneThatHasFlownStillFliesAfterItsPositionJumps() {
    LatLon elsewhere = HOME.moved(0, 2000);
    Script drone = new Script("uhf:1", HOME, 95).fly(10, 90, 10).stay(10);
    drone.saying(position -> position.setLat(elsewhere.lat()).setLon(elsewhere.lon()));
    rig.play(drone.stay(20).silent(15));
    assertThat(rig.types()).containsExactly("link-lost");
  }

  @ParameterizedTest
  @CsvSource({"false, FLYING", "true, DOWN"})
  void aTrackOfAnEarlierVersionGoesOnAsItWas(boolean landed, Contact contact) {
    Fix.Builder fix = Sample.fix("uhf:1", 1, HOME, landed ? 1 : 80, 0, 0);
    TrackState old =
        TrackState.newBuilder()
            .setTransmitter("uhf:1")
            .setTimeMs(Sample.START_MS)
            .setPosition(fix.getPosition())
            .setEstimate(
                Estimate.newBuilder()
                    .setTimeMs(Sample.START_MS)
                    .setLat(HOME.lat())
                    .setLon(HOME.lon())
                    .setFixes(100))
            .setHasFlown(true)
            .setLanded(landed)
            .build();
    assertThat(Tracks.contact(old)).isEqualTo(contact);
    Fusion fusion = new Fusion(Duration.ofMinutes(2));
    for (int second = 1; second < 6; second++) {
      Fix next = fix.setTimeMs(Sample.START_MS + second * 1000L).build();
      old = fusion.advance("uhf:1", old, next, Fusion.Surroundings.UNKNOWN).orElseThrow().track();
    }
    assertThat(Tracks.contact(old)).isEqualTo(contact);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "20, 0"})
  void aClaimToBeOnTheGroundStraightAboveTheTakeOffIsFalseButNotOneOnARoof(int awayS, int lost) {
    Script drone = new Script("uhf:1", HOME, 35).stay(10).to(95).fly(awayS, 90, 10).to(85).stay(5);
    rig.play(drone.saying(position -> position.setOnGround(true)).stay(10).silent(15));
    assertThat(rig.alerts("link-lost")).hasSize(lost);
  }

  @ParameterizedTest
  @CsvSource({"1.4, 0, 0", "3, 0, 1", "1.4, 7, 1"})
  void aDroneThatStoodOnKnownGroundIsCarriedOnlyAtAWalkAndAtThatHeight(
      double speedMps, double upM, int alerts) {
    rig.zone(HOME.moved(90, 40), 500, "", "");
    rig.play(
        new Script("uhf:1", HOME, 1)
            .stay(10)
            .fly(7, 0, 0, upM / 7)
            .fly((int) (80 / speedMps), 90, speedMps));
    assertThat(rig.alerts("zone")).hasSize(alerts);
  }

  @ParameterizedTest
  @CsvSource({"0.4, false", "0.1, true"})
  void aVerySlowClimbIsAFlightInTheEnd(double climbMps, boolean tiles) {
    rig.terrainMslM = tiles ? OptionalDouble.of(35) : OptionalDouble.empty();
    rig.play(
        new Script("uhf:1", HOME, 35)
            .stay(30)
            .fly((int) (45 / climbMps), 0, 0, climbMps)
            .silent(15));
    assertThat(rig.types()).containsExactly("link-lost");
  }

  @ParameterizedTest
  @CsvSource({"0, true", "10, false"})
  void norIsOneThatComesWithoutADescent(int descentM, boolean flies) {
    Script drone =
        new Script("uhf:1", HOME, 35).stay(10).to(95).fly(10, 90, 10).fly(5, 0, 0, -descentM / 5.0);
    rig.play(drone.saying(position -> position.setOnGround(true)).stay(10));
    assertThat(state()).isEqualTo(flies ? "airborne" : "landed");
  }

  @ParameterizedTest
  @CsvSource({"60, airborne", "0, landed"})
  void norOneThatItsOwnHeightHasAlwaysContradicted(int heightM, String state) {
    rig.play(
        new Script("uhf:1", HOME, 95)
            .saying(position -> position.setOnGround(true).setHeightAboveTakeoffM(heightM))
            .stay(10));
    assertThat(state()).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource({"10, landed", "24, airborne"})
  void aHelicopterThatSaysItIsOnTheGroundMayTaxiButNotCruise(int speedMps, String state) {
    rig.play(
        new Script("icao:84ABCD", HOME, 400)
            .saying(position -> position.setKind(0).setOnGround(true))
            .fly(30, 90, speedMps));
    assertThat(rig.track("icao:84ABCD", "city", "observer").path("state").asText())
        .isEqualTo(state);
  }

  @Test
  void aStuckAirborneFlagGivesWayToAHeightOfZeroAtTheStart() {
    rig.play(
        new Script("uhf:1", HOME, 35)
            .saying(
                position ->
                    position.setOnGround(false).setHeightAboveTakeoffM(position.getAltMslM() - 35))
            .stay(5)
            .to(80)
            .to(35)
            .stay(10)
            .silent(20));
    assertThat(rig.alerts).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.4})
  void aSlowSecondTakeOffIsNoticed(double climbMps) {
    Script drone = new Script("uhf:1", HOME, 35).stay(10).to(80).to(35).stay(12);
    rig.play(drone.fly((int) (22 / climbMps), 0, 0, climbMps).silent(15));
    assertThat(rig.types()).containsExactly("link-lost");
  }

  @ParameterizedTest
  @CsvSource({"25, 15", "15, 0", "0, 11", "40, -20"})
  void aReflectionThatMovesAParkedDroneForAWhileIsNoFlight(double eastM, double upM) {
    rig.zone(HOME.moved(270, 100), 900, "", "");
    Random random = new Random(4);
    Script drone = new Script("uhf:1", HOME, 35);
    for (int second = 0; second < 200; second++) {
      int off = second % 50 >= 30 && second % 50 < 36 ? 1 : 0;
      LatLon at = Sample.noisy(HOME.moved(90, off * eastM), 1, random);
      double altMslM = 35 + off * upM + random.nextGaussian();
      drone
          .saying(position -> position.setLat(at.lat()).setLon(at.lon()).setAltMslM(altMslM))
          .stay(1);
    }
    rig.play(drone.silent(15));
    assertThat(rig.alerts).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 0.5", "0, 1", "0, -1", "0, -0.5", "1, 0", "0, 6"})
  void aDroneThatIsFirstHeardMovingSlowlyFlies(double speedMps, double climbMps) {
    rig.play(new Script("uhf:1", HOME, 100).fly(45, 90, speedMps, climbMps).silent(15));
    assertThat(rig.types()).contains("link-lost");
  }
}
