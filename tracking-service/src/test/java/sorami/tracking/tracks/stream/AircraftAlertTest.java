package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static sorami.tracking.tracks.fusion.Sample.fix;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.StationReport;
import sorami.maps.ground.GroundModel;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.registry.aircraft.UserField;
import sorami.tracking.support.json.Json;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.TrackView;
import sorami.tracking.visibility.World;

class AircraftAlertTest {
  private static final LatLon HOME = World.ALPHA_SITE;

  private final Rig rig = new Rig();
  private final Aircraft aircraft = rig.world.register("alpha", null, "uhf:1");
  private final Random random = new Random(13);

  @AfterEach
  void close() {
    rig.close();
  }

  private Optional<TrackView> track(String org, String role) {
    return track(aircraft, org, role);
  }

  private Optional<TrackView> track(Aircraft of, String org, String role) {
    return new Gate(
            new Viewer("someone", org, Set.of(role)),
            rig.world.registry(),
            List.of(),
            World.SETTINGS,
            GroundModel.UNKNOWN,
            rig.now())
        .tracks(List.of(), List.of())
        .view(rig.tracks.get(of.subject()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void climbingToTheLimitAndWobblingThereGivesOneAltitudeAlert(boolean tiles) {
    rig.terrainMslM = tiles ? OptionalDouble.of(400) : OptionalDouble.empty();
    rig.fly(45, second -> fix("uhf:1", second, HOME, 400 + 3.0 * second, 0, 0));
    assertThat(rig.alerts).isEmpty();
    rig.fly(300, second -> fix("uhf:1", second, HOME, 551 + 2 * random.nextGaussian(), 0, 0));
    assertThat(rig.alerts("altitude"))
        .singleElement()
        .matches(alert -> alert.getEstimated() != tiles && !alert.hasClearedAtMs());
  }

  @ParameterizedTest
  @CsvSource({"uhf:77, 1", "icao:7C77F4, 0"})
  void onlyAdsbOrTheRegistryExemptsACrewedAircraftFromTheHeightLimit(
      String transmitter, int alerts) {
    rig.terrainMslM = OptionalDouble.of(0);
    rig.fly(
        30,
        second -> {
          Fix.Builder fix = fix(transmitter, second, HOME.moved(90, 30.0 * second), 400, 30, 90);
          fix.getPositionBuilder().setKind(Kind.CREWED_HELICOPTER.code());
          return fix;
        });
    assertThat(rig.alerts("altitude")).hasSize(alerts);
  }

  @Test
  void aLostAircraftIsPredictedThenSoughtAndItsBeaconOnTheGroundUpdatesIt() {
    rig.fly(20, second -> fix("uhf:1", second, HOME.moved(90, 20.0 * second), 80, 20, 90));
    rig.idle(2);
    TrackView gap = track("alpha", "operator").orElseThrow();
    assertThat(new LatLon(gap.lat(), gap.lon()).distanceM(HOME.moved(90, 380))).isLessThan(1);
    assertThat(
            new LatLon(gap.predicted().lat(), gap.predicted().lon()).distanceM(HOME.moved(90, 440)))
        .isLessThan(1);

    rig.idle(600);
    TrackView lost = track("alpha", "operator").orElseThrow();
    assertThat(lost.state()).isEqualTo("lost");
    assertThat(lost.predicted()).isNull();
    // Thrown at 20 m/s from 80 m, it falls for 4 s.
    LatLon crash = HOME.moved(90, 380 + 80);
    assertThat(new LatLon(lost.searchArea().lat(), lost.searchArea().lon()).distanceM(crash))
        .isLessThan(lost.searchArea().radiusM());
    assertThat(lost.searchArea().radiusM()).isLessThan(200);
    assertThat(track("city", "observer")).isEmpty();
    assertThat(rig.seenBy("alpha", "operator"))
        .singleElement()
        .matches(alert -> alert.type().equals("link-lost") && alert.clearedAt() == null);
    assertThat(rig.seenBy("city", "observer")).isEmpty();

    rig.fly(7, second -> fix("uhf:1", second, crash, 1, 0, 0));
    assertThat(track("alpha", "operator").orElseThrow().state()).isEqualTo("landed");
    rig.idle(30);
    assertThat(rig.alerts("link-lost")).singleElement().matches(Alert::hasClearedAtMs);
  }

  @Test
  void silenceRaisesNothingWhileThePlatformItselfIsNotGettingRecordsThrough() {
    rig.world.rows.stations.add(new Station("north", "north", HOME, 10, 1, false, false));
    rig.heartbeats.put("north", StationReport.newBuilder().setAtMs(Sample.START_MS).build());
    rig.steady = false;
    rig.fly(3, second -> Sample.hovering("uhf:1", second, HOME, 80));
    rig.idle(60);
    assertThat(rig.alerts).isEmpty();
    rig.steady = true;
    rig.idle(1);
    assertThat(rig.alerts.values())
        .extracting(Alert::getType)
        .containsExactlyInAnyOrder("link-lost", "station-down");
    assertThat(rig.seenBy("platform", "admin"))
        .extracting(AlertView::station)
        .containsExactly("north");
    assertThat(rig.seenBy("charlie", "operator")).isEmpty();
  }

  @Test
  void aBatteryFieldThatSagsAroundTheLimitGivesOneAlertForTheOwnerAlone() {
    rig.world.rows.claims.set(
        0,
        new Aircraft(
            aircraft.id(),
            "alpha",
            "a",
            aircraft.transmitters(),
            null,
            null,
            null,
            null,
            null,
            null,
            aircraft.status(),
            Instant.EPOCH,
            null,
            UserField.parseAll(
                Json.parse(
                    "[\"battery\", {\"name\": \"kg\", \"offset\": 7, \"width\": 6, \"scale\": 0.1}]"))));
    rig.fly(
        120,
        second -> {
          Fix.Builder fix = Sample.hovering("uhf:1", second, HOME, 80);
          fix.getPositionBuilder().setUserBits((25 << 7) | (second / 10 % 2 == 0 ? 24 : 19));
          return fix;
        });
    assertThat(track("alpha", "operator").orElseThrow().userFields())
        .containsExactly(Map.entry("battery", 19.0), Map.entry("kg", 2.5));
    assertThat(track("city", "observer").orElseThrow().batteryPercent()).isNull();
    assertThat(rig.seenBy("alpha", "operator"))
        .extracting(AlertView::batteryPercent)
        .containsExactly(19.0);
    assertThat(rig.seenBy("city", "observer")).isEmpty();
  }

  @Test
  void whatOnlyOneTransmitterSaysLeavesTheTrackWhenThatFallsSilentButItsAlertStays() {
    Aircraft twice = rig.world.register("alpha", null, "uhf:2", "rid:A");
    // Its fixes come late, so they never move the track.
    rig.run(
        60,
        second -> {
          Fix.Builder slow = fix("rid:A", second - 0.5, HOME, 80, 0, 0);
          slow.getPositionBuilder()
              .setBatteryPercent(15)
              .setPilotLat(37.6)
              .setPilotLon(141)
              .setUserBits(5);
          return List.of(Sample.hovering("uhf:2", second, HOME, 80), slow);
        });
    rig.fly(25, second -> Sample.hovering("uhf:2", second, HOME, 80));
    TrackView recent = track(twice, "alpha", "operator").orElseThrow();
    assertThat(List.of(recent.batteryPercent(), recent.userBits(), recent.pilot().lat()))
        .containsExactly(15.0, 5, 37.6);

    rig.fly(60, second -> Sample.hovering("uhf:2", second, HOME, 80));
    assertThat(track(twice, "alpha", "operator").orElseThrow())
        .extracting(
            TrackView::state, TrackView::batteryPercent, TrackView::userBits, TrackView::pilot)
        .containsExactly("airborne", null, null, null);
    assertThat(rig.alerts("battery")).singleElement().matches(alert -> !alert.hasClearedAtMs());
  }

  @Test
  void aLevelFromBeforeTheLandingRaisesNothingOnTheNextFlight() {
    rig.fly(
        5,
        second -> {
          Fix.Builder fix = fix("uhf:1", second, HOME, 0, 0, 0);
          fix.getPositionBuilder().setBatteryPercent(15);
          return fix;
        });
    rig.fly(60, second -> fix("uhf:1", second, HOME, 0, 0, 0));
    rig.fly(30, second -> fix("uhf:1", second, HOME, 3.0 * (second - 65), 0, 0));

    assertThat(track("alpha", "operator").orElseThrow().state()).isEqualTo("airborne");
    assertThat(rig.alerts("battery")).isEmpty();
  }

  @Test
  void anOutAndBackRouteGivesTheNextWaypointAndOneAlertForAStray() {
    LatLon turn = HOME.moved(90, 1000);
    rig.world.rows.routesBySubject.put(
        aircraft.subject(), new PlannedRoute(List.of(HOME, turn, HOME), 100));
    rig.fly(50, second -> fix("uhf:1", second, HOME.moved(90, 10.0 * second), 80, 10, 90));
    assertThat(track("alpha", "operator").orElseThrow().nextWaypoint().index()).isEqualTo(1);
    assertThat(track("city", "observer").orElseThrow().nextWaypoint()).isNull();
    rig.fly(
        100,
        second ->
            fix(
                "uhf:1",
                second,
                HOME.moved(90, 1000 - 10.0 * Math.abs(second - 100)),
                80,
                10,
                second < 100 ? 90 : 270));
    assertThat(track("alpha", "operator").orElseThrow().nextWaypoint().index()).isEqualTo(2);
    assertThat(rig.alerts).isEmpty();
    rig.fly(
        100,
        second ->
            fix(
                "uhf:1",
                second,
                Sample.noisy(HOME.moved(90, 500).moved(0, 52), 3, random),
                80,
                0,
                0));
    assertThat(rig.seenBy("alpha", "operator"))
        .extracting(AlertView::type)
        .containsExactly("off-route");
    assertThat(rig.seenBy("city", "observer")).isEmpty();
  }

  @Test
  void aBurstFromBeyondRadioRangeIsSuspect() {
    rig.fly(5, second -> fix("uhf:1", second, HOME.moved(0, 90_000), 80, 0, 0));
    assertThat(track("alpha", "operator").orElseThrow().suspect()).isEqualTo("out-of-range");
    assertThat(rig.alerts("suspect")).hasSize(1);
  }
}
