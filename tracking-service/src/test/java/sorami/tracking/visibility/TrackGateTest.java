package sorami.tracking.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static sorami.tracking.visibility.World.ALPHA_SITE;
import static sorami.tracking.visibility.World.BRAVO_SITE;
import static sorami.tracking.visibility.World.NOW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.Grant;
import sorami.tracking.registry.aircraft.PlannedRoute;

class TrackGateTest {
  private static final LatLon NEARBY = ALPHA_SITE.moved(270, 800);

  private final World world = new World();
  private final List<TrackState> sky = new ArrayList<>();

  TrackGateTest() {
    world.register("alpha", null, "uhf:1");
    world.register("bravo", null, "uhf:2");
  }

  private Optional<TrackView> seenBy(String org, String role, TrackState.Builder track) {
    return world.gate(org, role).tracks(sky, List.of()).view(track.build());
  }

  private Optional<TrackView> seenByAlpha(TrackState.Builder track) {
    return seenBy("alpha", "operator", track);
  }

  private TrackState.Builder rival(LatLon at) {
    return world.track("uhf:2", at);
  }

  @Test
  void aRivalInTheAirIsAnonymousWithinAKilometreOfASite() {
    TrackView view = seenByAlpha(rival(ALPHA_SITE.moved(270, 995))).orElseThrow();
    assertThat(Arrays.asList(view.identity(), view.userBits(), view.callSign(), view.unclaimed()))
        .containsOnlyNulls();
    assertThat(seenByAlpha(rival(ALPHA_SITE.moved(270, 1005)))).isEmpty();
  }

  @Test
  void anAircraftInTheAirSeesWhatFliesWithinAKilometreAndCrewedAircraftWithinTen() {
    LatLon far = ALPHA_SITE.moved(180, 50_000);
    sky.add(world.track("uhf:1", far).build());
    assertThat(seenByAlpha(rival(far.moved(45, 995)).setDescending(true))).isPresent();
    assertThat(seenByAlpha(rival(far.moved(45, 995)).setLanded(true))).isEmpty();
    assertThat(seenByAlpha(rival(far.moved(45, 1005)))).isEmpty();
    assertThat(seenByAlpha(world.track("icao:7C77F4", far.moved(45, 9990)))).isPresent();
    assertThat(seenByAlpha(world.track("icao:7C77F4", far.moved(45, 10_010)))).isEmpty();
  }

  @Test
  void aLandedOrSilentAircraftIsNoLookout() {
    sky.add(world.track("uhf:1", BRAVO_SITE).setLanded(true).build());
    sky.add(
        world.track("uhf:1", BRAVO_SITE).setTimeMs(NOW.minusSeconds(11).toEpochMilli()).build());
    assertThat(seenByAlpha(rival(BRAVO_SITE))).isEmpty();
  }

  @Test
  void anObserverSeesAllInsideItsJurisdictionAndAnAdminNothing() {
    assertThat(
            seenBy("city", "observer", rival(BRAVO_SITE).setLanded(true)).orElseThrow().identity())
        .isNull();
    assertThat(seenBy("city", "observer", rival(new LatLon(37.951, 141)))).isEmpty();
    assertThat(seenBy("city", "operator", rival(NEARBY))).isEmpty();
    assertThat(seenBy("bravo", "admin", rival(NEARBY))).isEmpty();
  }

  @Test
  void onlyThoseWhoWatchAJurisdictionLearnThatADroneIsUnclaimed() {
    assertThat(seenBy("city", "authority", world.track("uhf:9", NEARBY)).orElseThrow().unclaimed())
        .isTrue();
    assertThat(seenByAlpha(world.track("uhf:9", NEARBY)).orElseThrow().unclaimed()).isNull();
  }

  @Test
  void onlyTheRegistryOrAnUnclaimedIcaoAddressMakesAnAircraftPublic() {
    world.register("bravo", Kind.CREWED_HELICOPTER, "uhf:3");
    world.register("bravo", null, "icao:000001");
    assertThat(seenByAlpha(world.track("uhf:3", BRAVO_SITE)).orElseThrow().callSign())
        .isEqualTo("JA01");
    assertThat(
            seenByAlpha(world.track("icao:7C77F4", BRAVO_SITE).setLanded(true))
                .orElseThrow()
                .callSign())
        .isEqualTo("7C77F4");
    assertThat(seenByAlpha(world.track("icao:000001", BRAVO_SITE))).isEmpty();
    assertThat(
            seenByAlpha(
                rival(BRAVO_SITE)
                    .setPosition(
                        World.position(BRAVO_SITE).setKind(Kind.CREWED_HELICOPTER.code()))))
        .isEmpty();
  }

  @Test
  void identityAndRoutesAreGrantedSeparately() {
    world.rows.grants.add(
        new Grant(UUID.randomUUID(), "bravo", "alpha", true, false, null, NOW, NOW.plusSeconds(1)));
    assertThat(seenByAlpha(rival(NEARBY)).orElseThrow().identity().org()).isEqualTo("bravo");
    assertThat(seenByAlpha(rival(BRAVO_SITE))).isEmpty();
    world.rows.grants.set(
        0,
        new Grant(UUID.randomUUID(), "bravo", "alpha", false, true, null, NOW, NOW.plusSeconds(1)));
    assertThat(seenByAlpha(rival(BRAVO_SITE)).orElseThrow().identity()).isNull();
  }

  @Test
  void aPseudonymHoldsForOneFlightAndOneOrganisation() {
    String id = seenByAlpha(rival(NEARBY)).orElseThrow().id();
    assertThat(seenByAlpha(rival(NEARBY.moved(0, 50))).orElseThrow().id()).isEqualTo(id);
    assertThat(seenByAlpha(rival(NEARBY).setFlightStartMs(1)).orElseThrow().id()).isNotEqualTo(id);
    assertThat(seenBy("city", "observer", rival(NEARBY)).orElseThrow().id()).isNotEqualTo(id);
  }

  @Test
  void aTrackGoesStaleByTheClock() {
    TrackState.Builder own = world.track("uhf:1", NEARBY);
    assertThat(seenByAlpha(own.setTimeMs(NOW.toEpochMilli() - 10_000)).orElseThrow().state())
        .isEqualTo("airborne");
    assertThat(seenByAlpha(own.setTimeMs(NOW.toEpochMilli() - 10_001)).orElseThrow().state())
        .isEqualTo("lost");
  }

  @Test
  void aRivalIsShownAnywhereInAConflictButNotItsRouteNorOnceItHasLanded() {
    TrackState rival = rival(BRAVO_SITE).build();
    world.rows.routesBySubject.put(
        rival.getSubject(), new PlannedRoute(List.of(BRAVO_SITE, NEARBY.moved(0, 290)), 100));
    assertThat(seenByAlpha(rival.toBuilder())).isEmpty();
    Alert.Builder conflict = Alert.newBuilder();
    Stream.of(rival.getSubject(), world.track("uhf:1", ALPHA_SITE).getSubject())
        .forEach(subject -> conflict.addPartiesBuilder().setSubject(subject));
    TrackGate gate = world.gate("alpha", "operator").tracks(sky, List.of(conflict.build()));
    assertThat(gate.view(rival).orElseThrow().nextWaypoint()).isNull();
    assertThat(gate.view(rival.toBuilder().setLanded(true).build())).isEmpty();
  }
}
