package sorami.tracking.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static sorami.tracking.visibility.World.ALPHA_SITE;
import static sorami.tracking.visibility.World.NOW;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Contact;
import sorami.core.proto.TrackState;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.MeshCell;

class CellGateTest {
  private static final LatLon FAR = ALPHA_SITE.moved(270, 4000);

  private final World world = new World();
  private final Census census = new Census(World.SETTINGS);
  private final List<TrackState.Builder> sky = new ArrayList<>();
  private Instant now = NOW;

  private TrackState.Builder fly(String transmitter, LatLon at, double altMslM) {
    sky.add(world.track(transmitter, at).setPosition(World.position(at).setAltMslM(altMslM)));
    return sky.get(sky.size() - 1);
  }

  private List<CellView> after(int seconds, String org, String role) {
    Census.Beat beat = null;
    for (int n = 0; n < seconds; n++) {
      now = now.plusSeconds(1);
      List<TrackState> tracks =
          sky.stream().map(track -> track.setTimeMs(now.toEpochMilli()).build()).toList();
      beat = census.at(now, tracks, List.of(), world.registry());
    }
    return world.gate(org, role).cells(beat);
  }

  private List<CellView> after(int seconds) {
    return after(seconds, "alpha", "operator");
  }

  @Test
  void tokyoStationIsInMesh53394611() {
    Box box = MeshCell.of(new LatLon(35.681236, 139.767125)).box();
    assertThat(new double[] {box.west(), box.south(), box.east(), box.north()})
        .containsExactly(new double[] {139.7625, 35.675, 139.775, 35.683333}, within(1e-6));
  }

  @Test
  void aCellHasTheCountAndTheBandsOfOthersDronesInTheAir() {
    world.register("alpha", null, "uhf:1");
    world.register("bravo", Kind.VEHICLE, "uhf:4");
    fly("uhf:2", FAR, 149);
    fly("uhf:3", FAR.moved(0, 10), 310);
    fly("uhf:4", FAR, 900);
    fly("uhf:5", FAR, 900).setLanded(true);
    fly("uhf:6", FAR, 900).setOutOfRangeUntilMs(Long.MAX_VALUE);
    fly("icao:7C77F4", FAR, 900);
    fly("uhf:7", ALPHA_SITE.moved(90, 900), 100);
    fly("uhf:8", ALPHA_SITE.moved(90, 11_000), 100);
    fly("uhf:1", ALPHA_SITE.moved(270, 2000), 100);
    assertThat(after(20))
        .containsExactly(new CellView(List.of(140.95, 37.625, 140.9625, 37.6333333), 2, 0, 450));
    assertThat(after(1, "alpha", "observer")).isEmpty();
    assertThat(after(1, "alpha", "admin")).isEmpty();
  }

  @Test
  void onlyAnAircraftThatReallyFliesWidensTheArea() {
    world.register("alpha", null, "uhf:1");
    LatLon away = ALPHA_SITE.moved(180, 40_000);
    fly("uhf:2", away.moved(0, 5000), 100);
    TrackState.Builder own = fly("uhf:1", away, 100).setContact(Contact.UNMOVED);
    assertThat(after(20)).isEmpty();
    own.setContact(Contact.FLYING).setHasFlown(true).getFootingBuilder().setMoved(true);
    assertThat(after(10)).hasSize(1);
    own.setTwinsUntilMs(Long.MAX_VALUE);
    assertThat(after(10)).isEmpty();
  }

  @Test
  void aCountChangesOnlyOnTheBeatFollowsWithinSixMinutesAndGoesWithinOne() {
    TrackState.Builder drone = fly("uhf:2", FAR, 100);
    List<CellView> first = after(20);
    drone.getPositionBuilder().setLat(FAR.lat() + 0.01);
    assertThat(after(150)).hasSize(1).isEqualTo(first);
    List<CellView> last = first;
    for (int second = 171; second <= 370; second++) {
      List<CellView> cells = after(1);
      assertThat(cells).hasSize(1);
      assertThat(second % 10 == 0 || cells.equals(last)).isTrue();
      last = cells;
    }
    assertThat(last.get(0).bbox().get(1)).isEqualTo(37.6333333);
    sky.clear();
    assertThat(after(60)).isEmpty();
  }

  @Test
  void aDroneWithNoHeightLeavesItsCellWithNoBand() {
    fly("uhf:2", FAR, 100);
    sky.add(world.track("uhf:3", FAR));
    assertThat(after(20))
        .extracting(CellView::count, CellView::floorM, CellView::ceilingM)
        .containsExactly(tuple(2, null, null));
  }
}
