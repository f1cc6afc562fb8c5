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
  private static final LatLon EN_ROUTE = ALPHA_SITE.moved(270, 3000);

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
  void aRivalEnRouteIsAnonymousWithinTenKilometresOfASite() {
    TrackView view = seenByAlpha(rival(ALPHA_SITE.moved(270, 9990))).orElseThrow();
    assertThat(Arrays.asList(view.identity(), view.userBits(), view.callSign(), view.unclaimed()))
        .containsOnlyNulls();
    assertThat(seenByAlpha(rival(ALPHA_SITE.moved(270, 10_010)))).isEmpty();
  }

  @Test
  void aRivalIsHiddenWhereItTakesOffAndLands() {
    assertThat(seenByAlpha(rival(EN_ROUTE).setLanded(true))).isEmpty();
    assertThat(seenByAlpha(rival(EN_ROUTE).setDescending(true))).isEmpty();
    assertThat(seenByAlpha(rival(EN_ROUTE).setOrigin(World.position(EN_ROUTE.moved(0, 295)))))
        .isEmpty();
    assertThat(seenByAlpha(rival(EN_ROUTE).setOrigin(World.position(EN_ROUTE.moved(0, 305)))))
        .isPresent();
    assertThat(seenByAlpha(rival(BRAVO_SITE.moved(90, 295)))).isEmpty();
    assertThat(seenByAlpha(rival(BRAVO_SITE.moved(90, 305)))).isPresent();
  }

  @Test
  void anAircraftInTheAirSeesEverythingWithinAKilometreAndTrafficWithinTen() {
    LatLon far = ALPHA_SITE.moved(180, 50_000);
    sky.add(world.track("uhf:1", far).build());
    assertThat(seenByAlpha(rival(far.moved(45, 995)).setLanded(true))).isPresent();
    assertThat(seenByAlpha(rival(far.moved(45, 1005)).setLanded(true))).isEmpty();
    assertThat(seenByAlpha(rival(far.moved(45, 9990)))).isPresent();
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
    assertThat(seenBy("city", "operator", rival(EN_ROUTE))).isEmpty();
    assertThat(seenBy("bravo", "admin", rival(EN_ROUTE))).isEmpty();
  }

  @Test
  void onlyThoseWhoWatchAJurisdictionLearnThatADroneIsUnclaimed() {
    assertThat(
            seenBy("city", "authority", world.track("uhf:9", EN_ROUTE)).orElseThrow().unclaimed())
        .isTrue();
    assertThat(seenByAlpha(world.track("uhf:9", EN_ROUTE)).orElseThrow().unclaimed()).isNull();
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
    assertThat(seenByAlpha(rival(EN_ROUTE)).orElseThrow().identity().org()).isEqualTo("bravo");
    assertThat(seenByAlpha(rival(BRAVO_SITE))).isEmpty();
    world.rows.grants.set(
        0,
        new Grant(UUID.randomUUID(), "bravo", "alpha", false, true, null, NOW, NOW.plusSeconds(1)));
    assertThat(seenByAlpha(rival(BRAVO_SITE)).orElseThrow().identity()).isNull();
  }

  @Test
  void aPseudonymHoldsForOneFlightAndOneOrganisation() {
    String id = seenByAlpha(rival(EN_ROUTE)).orElseThrow().id();
    assertThat(seenByAlpha(rival(EN_ROUTE.moved(0, 50))).orElseThrow().id()).isEqualTo(id);
    assertThat(seenByAlpha(rival(EN_ROUTE).setFlightStartMs(1)).orElseThrow().id())
        .isNotEqualTo(id);
    assertThat(seenBy("city", "observer", rival(EN_ROUTE)).orElseThrow().id()).isNotEqualTo(id);
  }

  @Test
  void aTrackGoesStaleByTheClock() {
    TrackState.Builder own = world.track("uhf:1", EN_ROUTE);
    assertThat(seenByAlpha(own.setTimeMs(NOW.toEpochMilli() - 10_000)).orElseThrow().state())
        .isEqualTo("airborne");
    assertThat(seenByAlpha(own.setTimeMs(NOW.toEpochMilli() - 10_001)).orElseThrow().state())
        .isEqualTo("lost");
  }

  @Test
  void aRivalIsHiddenNearTheEndOfItsRouteButShownAnywhereInAConflict() {
    TrackState rival = rival(EN_ROUTE).build();
    world.rows.routesBySubject.put(
        rival.getSubject(), new PlannedRoute(List.of(BRAVO_SITE, EN_ROUTE.moved(0, 290)), 100));
    assertThat(seenByAlpha(rival.toBuilder())).isEmpty();
    Alert.Builder conflict = Alert.newBuilder();
    Stream.of(rival.getSubject(), world.track("uhf:1", ALPHA_SITE).getSubject())
        .forEach(subject -> conflict.addPartiesBuilder().setSubject(subject));
    assertThat(
            world
                .gate("alpha", "operator")
                .tracks(sky, List.of(conflict.build()))
                .view(rival)
                .orElseThrow()
                .nextWaypoint())
        .isNull();
  }

  @Test
  void whileADepotOrARouteCannotBeReadItsAircraftAreNotShownOnTheirWay() {
    assertThat(seenByAlpha(rival(EN_ROUTE))).isPresent();
    for (String damaged : List.of("bravo", rival(EN_ROUTE).getSubject())) {
      world.rows.withUnreadablePlace.add(damaged);
      assertThat(seenByAlpha(rival(EN_ROUTE))).isEmpty();
      world.rows.withUnreadablePlace.clear();
    }
  }
}
