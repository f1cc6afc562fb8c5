package sorami.tracking.files.plannedroutes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import sorami.maps.text.CsvTable;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Shapes;

/** A table with a waypoint in each row, as Litchi writes. */
final class CsvRoutes {
  private static final CsvTable TABLE =
      new CsvTable(
          Map.of(
              "lat",
              List.of("latitude", "lat", "緯度"),
              "lon",
              List.of("longitude", "lon", "lng", "経度")),
          Set.of("lat", "lon"));

  private static final int MOST_ROWS = 100_000;

  private CsvRoutes() {}

  /** Empty if it has no such headings. */
  static Optional<List<Coordinate>> read(String text) {
    try {
      return TABLE
          .read(text.getBytes(UTF_8), MOST_ROWS)
          .map(rows -> rows.stream().map(CsvRoutes::position).toList());
    } catch (CsvTable.UnclosedQuoteException e) {
      throw ErrorCode.WAYPOINT_UNREADABLE.refusal(e.row);
    }
  }

  private static Coordinate position(CsvTable.Row row) {
    double lat = CsvTable.number(row.cell("lat"));
    double lon = CsvTable.number(row.cell("lon"));
    if (Double.isNaN(lat + lon) || lat == 0 || lon == 0) {
      throw ErrorCode.WAYPOINT_UNREADABLE.refusal(row.number());
    }
    return Shapes.coordinate(lon, lat);
  }
}
