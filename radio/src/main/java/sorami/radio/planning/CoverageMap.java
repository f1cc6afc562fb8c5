package sorami.radio.planning;

import java.util.List;
import java.util.stream.IntStream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;

/** Which cells of an area are heard, and which lie in the shadow of the ground. */
public final class CoverageMap {
  private static final int MOST_CELLS_ACROSS = 200;
  private static final int LEAST_CELLS_ACROSS = 40;
  private static final int GRID_STEPS = 400;

  /** Cells grow where many stations overlap, so that the work stays about this. */
  private static final int PROFILES = 100_000;

  static final Question QUESTION =
      new Question(
          "map",
          "Which parts of an area are heard, and which are in the shadow of hills.",
          Links.with(Coverage.STATIONS, Extent.BBOX, Parameter.MODEL, Parameter.ENVIRONMENT),
          CoverageMap::answer);

  /**
   * The answer.
   *
   * @param knownGroundShare of the cells in range
   * @param rows from north to south, with a letter for each cell: . out of range, x in shadow, 1
   *     and 2 heard by one and by more, a and b the same where the ground is not known
   */
  public record MapAnswer(
      List<Double> bbox,
      double heardShare,
      double shadowShare,
      double knownGroundShare,
      List<String> rows) {}

  private CoverageMap() {}

  private static MapAnswer answer(Given given) {
    List<Listener> listeners = Network.listeners(given);
    Extent extent = Network.extent(given, listeners);
    Network network = Network.over(extent, listeners, given.relief(), GRID_STEPS);
    double cellM = extent.longerSideM() / cellsAcross(extent, network);
    int columns = Math.max(1, (int) Math.round(extent.widthM() / cellM));
    int rows = Math.max(1, (int) Math.round(extent.heightM() / cellM));
    StringBuilder cells = new StringBuilder();
    extent.middles(columns, rows).forEach(at -> cells.append(cell(network, at)));
    double all = cells.length();
    return new MapAnswer(
        extent.edges(),
        Rounding.measure(count(cells, "12ab") / all),
        Rounding.measure(count(cells, "x") / all),
        Rounding.measure((double) count(cells, "12x") / Math.max(1, count(cells, "12abx"))),
        IntStream.range(0, rows)
            .mapToObj(row -> cells.substring(row * columns, (row + 1) * columns))
            .toList());
  }

  private static double cellsAcross(Extent extent, Network network) {
    double overlap =
        network.listeners().stream()
            .mapToDouble(
                one ->
                    Math.min(
                        1,
                        Math.PI
                            * one.rangeM()
                            * one.rangeM()
                            / (extent.widthM() * extent.heightM())))
            .sum();
    return Math.max(LEAST_CELLS_ACROSS, Math.min(MOST_CELLS_ACROSS, Math.sqrt(PROFILES / overlap)));
  }

  private static char cell(Network network, LatLon at) {
    boolean inRange = false;
    int sure = 0;
    int assumed = 0;
    for (Listener listener : network.listeners()) {
      if (sure < 2 && listener.reaches(at)) {
        Listener.Way way = listener.wayTo(at, network.ground());
        // A steep way can be too long even with nothing in it, and that is no shadow.
        inRange |= way.marginDb() + way.terrainDb() >= 0;
        sure += way.knowsGround() && listener.hearsBy(way) ? 1 : 0;
        assumed += !way.knowsGround() && listener.hearsBy(way) ? 1 : 0;
      }
    }
    if (sure > 0) {
      return sure == 1 ? '1' : '2';
    }
    if (assumed > 0) {
      return assumed == 1 ? 'a' : 'b';
    }
    return inRange ? 'x' : '.';
  }

  private static long count(CharSequence cells, String kinds) {
    return cells.chars().filter(cell -> kinds.indexOf(cell) >= 0).count();
  }
}
