package sorami.radio.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;

/** Where one more station would hear most of what none hears yet. */
public final class NextStation {
  private static final Parameter ANTENNA =
      new Parameter("antennaHeightM", "10", 0.1, 1000, "The new station's, above the ground");
  private static final int TARGETS_ACROSS = 32;
  private static final int TARGETS_ON_ROUTE = 400;
  private static final int BLOCKS_ACROSS = 12;
  private static final int PROBES_ACROSS_BLOCK = 9;
  private static final int GRID_STEPS = 300;
  private static final int SUGGESTED = 3;

  /** A hill this far from a route may still be the best place for it. */
  private static final double BESIDE_ROUTE_M = 3000;

  static final Question QUESTION =
      new Question(
          "suggest",
          "Where the next station would add most to a route, or else to an area.",
          Links.with(
              Coverage.STATIONS,
              Coverage.ROUTE,
              Extent.BBOX,
              ANTENNA,
              Parameter.MODEL,
              Parameter.ENVIRONMENT),
          NextStation::answer);

  /** A place, and the share that is heard with a station there. */
  public record Suggestion(double lat, double lon, double heardShare) {}

  /**
   * The share that is heard now, and the places that add to it, the best first. Each is an
   * alternative to the others.
   */
  public record SuggestAnswer(double heardShare, List<Suggestion> suggestions) {}

  private NextStation() {}

  private static SuggestAnswer answer(Given given) {
    List<Listener> listeners = Network.listeners(given);
    Function<LatLon, Listener> placed =
        at ->
            new Listener(
                new Coverage.Site(at, given.number(ANTENNA), 0, given.environment()), given);
    List<LatLon> route = Coverage.route(given);
    List<LatLon> onRoute = route.size() < 2 ? List.of() : Coverage.along(route, TARGETS_ON_ROUTE);
    Extent extent =
        onRoute.isEmpty()
            ? Network.extent(given, listeners)
            : Extent.of(onRoute)
                .padded(Math.min(BESIDE_ROUTE_M, 1 + placed.apply(route.get(0)).rangeM() / 2));
    Network network = Network.over(extent, listeners, given.relief(), GRID_STEPS);
    HeightGrid ground = network.ground();
    List<LatLon> targets =
        onRoute.isEmpty()
            ? extent.middles(TARGETS_ACROSS, TARGETS_ACROSS).stream()
                .filter(at -> !isSea(at, ground))
                .toList()
            : onRoute;
    List<LatLon> unheard = targets.stream().filter(at -> !network.hears(at)).toList();
    if (unheard.isEmpty()) {
      return new SuggestAnswer(1, List.of());
    }
    double heard = targets.size() - unheard.size();
    double before = Rounding.measure(heard / targets.size());
    LatLon middle = Extent.of(unheard).point(0.5, 0.5);
    List<Suggestion> bestFirst =
        candidates(extent, unheard, ground)
            // Of places that add as much, the one in the middle has most to spare.
            .sorted(Comparator.comparingDouble(middle::distanceM))
            .map(placed)
            .map(
                one ->
                    new Suggestion(
                        Rounding.degrees(one.at.lat()),
                        Rounding.degrees(one.at.lon()),
                        Rounding.measure(
                            (heard + unheard.stream().filter(at -> one.hears(at, ground)).count())
                                / targets.size())))
            .filter(suggestion -> suggestion.heardShare() > before)
            .sorted(Comparator.comparingDouble(Suggestion::heardShare).reversed())
            .toList();
    return new SuggestAnswer(before, apart(bestFirst, extent.longerSideM() / BLOCKS_ACROSS));
  }

  /** Two places on one hill are no choice. */
  private static List<Suggestion> apart(List<Suggestion> bestFirst, double leastM) {
    List<Suggestion> chosen = new ArrayList<>();
    for (Suggestion next : bestFirst) {
      LatLon at = new LatLon(next.lat(), next.lon());
      if (chosen.size() < SUGGESTED
          && chosen.stream()
              .allMatch(one -> at.distanceM(new LatLon(one.lat(), one.lon())) >= leastM)) {
        chosen.add(next);
      }
    }
    return chosen;
  }

  /** The top of each block of the extent, and some of the unheard points themselves. */
  private static Stream<LatLon> candidates(Extent extent, List<LatLon> unheard, HeightGrid ground) {
    double blockLat = (extent.north() - extent.south()) / BLOCKS_ACROSS / 2;
    double blockLon = (extent.east() - extent.west()) / BLOCKS_ACROSS / 2;
    Stream<LatLon> tops =
        extent.middles(BLOCKS_ACROSS, BLOCKS_ACROSS).stream()
            .map(
                middle ->
                    new Extent(
                            middle.lon() - blockLon,
                            middle.lat() - blockLat,
                            middle.lon() + blockLon,
                            middle.lat() + blockLat)
                        .middles(PROBES_ACROSS_BLOCK, PROBES_ACROSS_BLOCK).stream()
                            .reduce(
                                middle,
                                (best, next) ->
                                    ground.mslM(next) > ground.mslM(best) ? next : best));
    int every = Math.max(1, unheard.size() / (4 * BLOCKS_ACROSS));
    return Stream.concat(
            tops,
            IntStream.range(0, unheard.size()).filter(i -> i % every == 0).mapToObj(unheard::get))
        .distinct()
        .filter(at -> !isSea(at, ground));
  }

  private static boolean isSea(LatLon at, HeightGrid ground) {
    return ground.mslM(at) < 0.5;
  }
}
