package sorami.tracking.files.places;

import java.util.List;
import java.util.Map;
import java.util.Set;
import sorami.maps.text.CsvTable;
import sorami.tracking.files.uploads.Naming;
import sorami.tracking.registry.gazetteer.Coordinates;
import sorami.tracking.support.errors.ErrorCode;

/** A list with a name, a latitude and a longitude in each row. */
final class CsvPlaces {
  private static final CsvTable TABLE =
      new CsvTable(
          Map.of(
              "name",
              Naming.NAMES,
              "address",
              Naming.DETAILS,
              "pref",
              List.of("都道府県名", "prefname", "pref"),
              "kana",
              Naming.READINGS,
              "lat",
              List.of("緯度", "北緯", "lat", "latitude", "y", "y座標", ".*緯度"),
              "lon",
              List.of("経度", "東経", "lon", "lng", "long", "longitude", "x", "x座標", ".*経度")),
          Set.of("name", "lat", "lon"));

  private CsvPlaces() {}

  static void read(byte[] file, Features features) {
    try {
      for (CsvTable.Row row :
          TABLE
              .read(file, PlaceFile.MOST_PLACES)
              .orElseThrow(() -> ErrorCode.PLACE_FORMAT_UNKNOWN.refusal())) {
        features.point(
            row.number(),
            Naming.of(row.cells()),
            Coordinates.angle(row.cell("lat")),
            Coordinates.angle(row.cell("lon")));
      }
    } catch (CsvTable.UnclosedQuoteException e) {
      throw ErrorCode.UNCLOSED_QUOTE.refusal(e.row);
    }
  }
}
