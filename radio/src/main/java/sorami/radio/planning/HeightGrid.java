package sorami.radio.planning;

import java.util.Arrays;
import sorami.core.geo.LatLon;
import sorami.core.geo.Relief;

/** The ground of an extent on an even grid, which is much quicker to read than tiles. */
final class HeightGrid {
  private static final double FINEST_M = 30;
  private static final float UNREAD = Float.POSITIVE_INFINITY;

  private final Relief relief;
  private final Extent extent;
  private final double stepM;
  private final int columns;
  private final int rows;
  private final float[] heightsM;

  /** With about so many steps along the longer side. */
  HeightGrid(Relief relief, Extent wanted, int steps) {
    this.relief = relief;
    this.stepM = Math.max(FINEST_M, wanted.longerSideM() / steps);
    this.extent = wanted.padded(stepM);
    this.columns = (int) Math.ceil(extent.widthM() / stepM) + 1;
    this.rows = (int) Math.ceil(extent.heightM() / stepM) + 1;
    this.heightsM = new float[columns * rows];
    Arrays.fill(heightsM, UNREAD);
  }

  /** NaN where it is not known. */
  double mslM(LatLon at) {
    return between(column(at), row(at));
  }

  /** At even steps from one point to the other, both included. */
  double[] profile(LatLon from, LatLon to, double distanceM) {
    int steps = Math.max(1, (int) Math.ceil(distanceM / stepM));
    double column = column(from);
    double row = row(from);
    double across = (column(to) - column) / steps;
    double down = (row(to) - row) / steps;
    double[] groundM = new double[steps + 1];
    for (int i = 0; i <= steps; i++) {
      groundM[i] = between(column + i * across, row + i * down);
    }
    return groundM;
  }

  private double column(LatLon at) {
    return (at.lon() - extent.west()) / (extent.east() - extent.west()) * (columns - 1);
  }

  private double row(LatLon at) {
    return (extent.north() - at.lat()) / (extent.north() - extent.south()) * (rows - 1);
  }

  private double between(double column, double row) {
    int x = Math.max(0, Math.min(columns - 2, (int) column));
    int y = Math.max(0, Math.min(rows - 2, (int) row));
    double across = column - x;
    double upper = node(x, y) * (1 - across) + node(x + 1, y) * across;
    double lower = node(x, y + 1) * (1 - across) + node(x + 1, y + 1) * across;
    return upper + (lower - upper) * (row - y);
  }

  private float node(int x, int y) {
    float known = heightsM[y * columns + x];
    return known == UNREAD ? read(x, y) : known;
  }

  private float read(int x, int y) {
    LatLon at = extent.point(x / (columns - 1.0), y / (rows - 1.0));
    heightsM[y * columns + x] = (float) relief.mslM(at.lat(), at.lon(), stepM);
    return heightsM[y * columns + x];
  }
}
