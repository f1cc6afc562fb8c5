package sorami.tracking.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.tracking.records.stations.RadioSystem;
import sorami.tracking.records.stations.StationWatches;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.input.Period;

class NearbyFlightsTest {
  private static final LatLon HOUSE = new LatLon(37.7, 141);
  private static final Instant START = World.NOW.minusSeconds(3600);
  private static final Period HOUR = new Period(START, World.NOW);

  private final World world = new World();

  private static FixView fix(int second, LatLon at, String rejected) {
    return new FixView(
        START.plusSeconds(second),
        at.lat(),
        at.lon(),
        80.0 + second,
        null,
        null,
        1,
        null,
        rejected,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  private static LatLon east(double metres) {
    return HOUSE.moved(0, 30).moved(90, metres);
  }

  @Test
  void aPassBetweenTwoFixesIsFoundWithItsTime() {
    Trace.Pass pass =
        new Trace(Stream.of(fix(0, east(-75), null), fix(4, east(25), null)))
            .closest(HOUSE, HOUR)
            .orElseThrow();

    assertThat(pass.distanceM()).isCloseTo(30, within(0.1));
    assertThat(pass.time()).isCloseTo(START.plusSeconds(3), within(10, ChronoUnit.MILLIS));
    assertThat(pass.fix().altMslM()).isEqualTo(84);
  }

  @Test
  void neitherAGapNorAFixThatIsNotBelievedMakesAPass() {
    Trace trace =
        new Trace(
            Stream.of(fix(0, east(-400), null), fix(5, HOUSE, "stray"), fix(60, east(400), null)));

    assertThat(trace.closest(HOUSE, HOUR).orElseThrow().distanceM()).isCloseTo(401, within(1.0));
    assertThat(trace.path()).hasSize(2);
  }

  @Test
  void aSearchGoesOnlyByWhatTheViewerMaySee() {
    RememberedFlights history = new RememberedFlights();
    LatLon outside = new LatLon(38, 141);
    history.add("uhf:1", "uhf:1", START, HOUSE, outside);
    Function<LatLon, List<FlightView>> near =
        place ->
            world
                .gate("city", "observer")
                .flights(history)
                .list(
                    new FlightGate.Query(HOUR, Box.WORLD, null, new Circle(place, 500), null, null),
                    10);

    assertThat(near.apply(outside)).isEmpty();
    assertThat(near.apply(HOUSE))
        .singleElement()
        .extracting(FlightView::closestM, FlightView::closestAt, FlightView::path)
        .containsExactly(0.0, START, List.of(List.of(List.of(37.7, 141.0))));
  }

  private static StationWatches.Watch watch(
      String station, int fromMin, int toMin, double awayM, RadioSystem system) {
    return new StationWatches.Watch(
        station,
        new Period(START.plusSeconds(60L * fromMin), START.plusSeconds(60L * toMin)),
        HOUSE.moved(0, awayM),
        List.of(system));
  }

  @Test
  void aStationListensOnlyWithinItsRangeAndTheFutureIsNoGap() {
    Listening listening =
        Listening.of(
            world.gate("city", "observer"),
            List.of(
                watch("a", -10, 15, 5000, RadioSystem.UHF),
                watch("b", 10, 30, 500, RadioSystem.REMOTE_ID),
                watch("a", 45, 61, 5000, RadioSystem.UHF),
                watch("far", 0, 60, 5000, RadioSystem.REMOTE_ID)),
            HOUSE,
            new Period(START, World.NOW.plusSeconds(3600)));

    assertThat(listening.share()).isEqualTo(0.75);
    assertThat(listening.systems()).isEqualTo(Map.of("uhf", 0.5, "remote-id", 0.333));
    assertThat(listening.stations()).extracting(Listening.Listener::id).containsExactly("b", "a");
    assertThat(listening.gaps())
        .containsExactly(new Listening.Outage(START.plusSeconds(1800), START.plusSeconds(2700)));
  }
}
