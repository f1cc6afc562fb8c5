package sorami.tracking.records.stations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.tracking.registry.Station;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.heartbeats.RadioRange;

class WhereaboutsTest {
  private static final Map<String, LatLon> PLACES =
      Map.of(
          "former",
          new LatLon(33, 131),
          "enrolled",
          new LatLon(35, 135),
          "a",
          new LatLon(37, 140),
          "b",
          new LatLon(40, 141),
          "stated",
          new LatLon(43, 142));

  private static Whereabouts.Stop stop(String place, int sinceS, int untilS) {
    return new Whereabouts.Stop(PLACES.get(place), sinceS * 1000L, untilS * 1000L);
  }

  @ParameterizedTest
  @CsvSource({
    "true, false, 500, former",
    "true, false, 1500, enrolled",
    "true, false, 1990, enrolled a",
    "true, false, 2500, a",
    "true, false, 3500, a b",
    "true, false, 9000, b",
    "true, true, 2500, stated",
    "false, true, 2500, enrolled",
    "false, false, 500, former"
  })
  void aStationWasWhereItWasEnrolledOrIfMobileWhereItSaidThen(
      boolean mobile, boolean states, int second, String places) {
    Whereabouts station =
        new Whereabouts(
            new Station("van", "van", PLACES.get("enrolled"), 2, 1, false, mobile),
            List.of(stop("former", 1000, 1000)),
            List.of(stop("a", 2000, 3000), stop("b", 4000, 5000)));
    Fix.Builder fix = Fix.newBuilder().setTimeMs(second * 1000L);
    if (states) {
      fix.getHearingBuilder().getPlaceBuilder().setLat(43).setLon(142);
    }
    assertThat(station.when(fix.build()))
        .isEqualTo(Stream.of(places.split(" ", -1)).map(PLACES::get).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "uhf:1, 1, 49, true",
    "uhf:1, 1, 51, false",
    "uhf:1, 2, 99, true",
    "uhf:1, 15, 101, false",
    "rid:A, 15, 21, false"
  })
  void noCountOfRelaysTakesAStationBeyondTwiceItsRange(
      String transmitter, int hops, int km, boolean reaches) {
    Fix.Builder fix = Sample.fix(transmitter, 0, PLACES.get("a").moved(0, km * 1000.0), 80, 0, 0);
    fix.getHearingBuilder().setHops(hops);
    assertThat(new RadioRange().reaches(PLACES.get("a"), fix.build())).isEqualTo(reaches);
  }
}
