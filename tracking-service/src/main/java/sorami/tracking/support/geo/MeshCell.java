package sorami.tracking.support.geo;

import sorami.core.geo.LatLon;

/**
 * A cell of Japan's standard 1 km mesh (JIS X 0410, third level): 30" of latitude by 45" of
 * longitude. Outside Japan the same grid goes on.
 */
public record MeshCell(int row, int column) {
  private static final double ROWS_PER_DEGREE = 120;
  private static final double COLUMNS_PER_DEGREE = 80;

  public static MeshCell of(LatLon point) {
    return new MeshCell(
        (int) Math.floor(point.lat() * ROWS_PER_DEGREE),
        (int) Math.floor(point.lon() * COLUMNS_PER_DEGREE));
  }

  public Box box() {
    return new Box(
        column / COLUMNS_PER_DEGREE,
        row / ROWS_PER_DEGREE,
        (column + 1) / COLUMNS_PER_DEGREE,
        (row + 1) / ROWS_PER_DEGREE);
  }

  public LatLon centre() {
    return new LatLon((row + 0.5) / ROWS_PER_DEGREE, (column + 0.5) / COLUMNS_PER_DEGREE);
  }
}
