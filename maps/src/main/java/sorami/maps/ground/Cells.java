package sorami.maps.ground;

import java.util.Optional;

/** Heights in rows from the north-west. */
final class Cells {
  private static final double LOWEST_M = -500;
  private static final double HIGHEST_M = 9000;

  /** What the ground may do between cells, unseen, as a share of their distance. */
  private static final double ROUGHNESS = 0.02;

  private final int columns;
  private final int rows;
  private final PackedHeights heights;
  final double lowestM;

  /**
   * A height that no ground has becomes a void. The others may move by the tolerance, to save room.
   */
  Cells(int columns, float[] heightsM, double toleranceM) {
    this.columns = columns;
    this.rows = heightsM.length / columns;
    this.heights = new PackedHeights(columns, heightsM, toleranceM);
    this.lowestM = heights.lowestM();
  }

  static boolean isGround(double heightM) {
    return heightM >= LOWEST_M && heightM <= HIGHEST_M;
  }

  int bytes() {
    return heights.bytes();
  }

  /** Between the four cells round a point; whole numbers are the cells' middles. */
  Optional<Ground> at(double column, double row, double cellM) {
    if (column < -0.5 || row < -0.5 || column > columns - 0.5 || row > rows - 0.5) {
      return Optional.empty();
    }
    double nearestM = cell((int) Math.round(column), (int) Math.round(row), Double.NaN);
    if (Double.isNaN(nearestM)) {
      return Optional.empty();
    }
    int x = (int) Math.floor(column);
    int y = (int) Math.floor(row);
    double a = cell(x, y, nearestM);
    double b = cell(x + 1, y, nearestM);
    double c = cell(x, y + 1, nearestM);
    double d = cell(x + 1, y + 1, nearestM);
    double upper = a + (b - a) * (column - x);
    double lower = c + (d - c) * (column - x);
    double spreadM =
        Math.max(Math.max(a, b), Math.max(c, d)) - Math.min(Math.min(a, b), Math.min(c, d));
    return Optional.of(
        new Ground(upper + (lower - upper) * (row - y), spreadM / 2 + ROUGHNESS * cellM));
  }

  private double cell(int x, int y, double ifVoid) {
    double heightM =
        heights.heightM(Math.max(0, Math.min(columns - 1, x)), Math.max(0, Math.min(rows - 1, y)));
    return Double.isNaN(heightM) ? ifVoid : heightM;
  }
}
