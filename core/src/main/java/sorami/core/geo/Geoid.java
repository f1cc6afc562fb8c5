package sorami.core.geo;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;

/** How far mean sea level lies above the WGS 84 ellipsoid, by EGM96. */
public final class Geoid {
  private static final int CELLS_PER_DEGREE = 4;
  private static final int ROWS = 180 * CELLS_PER_DEGREE + 1;
  private static final int COLUMNS = 360 * CELLS_PER_DEGREE;
  private static final short[] CENTIMETRES = load();

  private Geoid() {}

  public static double heightM(LatLon at) {
    double y = (at.lat() + 90) * CELLS_PER_DEGREE;
    double x = (at.lon() + 180) * CELLS_PER_DEGREE;
    int row = Math.min((int) y, ROWS - 2);
    int column = (int) x;
    return (along(row, column, x - column) * (row + 1 - y)
            + along(row + 1, column, x - column) * (y - row))
        / 100;
  }

  private static double along(int row, int column, double fraction) {
    return CENTIMETRES[row * COLUMNS + column % COLUMNS] * (1 - fraction)
        + CENTIMETRES[row * COLUMNS + (column + 1) % COLUMNS] * fraction;
  }

  /**
   * The file is NGA's 15-minute grid in rows from 90°S, each from 180°W. A big-endian 16-bit value
   * is the difference, in centimetres, from the one before it.
   */
  private static short[] load() {
    short[] grid = new short[ROWS * COLUMNS];
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(
                new GZIPInputStream(
                    requireNonNull(Geoid.class.getResourceAsStream("/egm96.bin.gz")))))) {
      for (int i = 0; i < grid.length; i++) {
        grid[i] = (short) ((i == 0 ? 0 : grid[i - 1]) + in.readShort());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return grid;
  }
}
