package sorami.maps.files;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import sorami.maps.store.AreaFile;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.Pictures;
import sorami.maps.tiles.TileId;

/** MBTiles 1.3. Its rows count from the south. */
final class MbTiles {
  private MbTiles() {}

  static String load(Path file, String name, TileStore store) throws IOException, SQLException {
    try (Connection sqlite = AreaFile.read(file);
        Statement sql = sqlite.createStatement()) {
      if (!has(sql, "tiles")) {
        throw MapException.Fault.UNKNOWN_FORMAT.exception();
      }
      return Intake.ofTiles(TileSet.Kind.MAP, name, credit(sql), sink -> each(sql, sink), store);
    }
  }

  private static boolean has(Statement sql, String table) throws SQLException {
    return sql.executeQuery("select 1 from sqlite_master where lower(name) = '" + table + "'")
        .next();
  }

  private static String credit(Statement sql) throws SQLException {
    if (!has(sql, "metadata")) {
      return "";
    }
    ResultSet row =
        sql.executeQuery(
            "select value from metadata where name = 'attribution' and value is not null");
    return row.next() ? row.getString(1) : "";
  }

  private static void each(Statement sql, TileStore.Sink sink) throws IOException, SQLException {
    ResultSet row =
        sql.executeQuery(
            "select zoom_level, tile_column, tile_row, length(tile_data), tile_data from tiles where length(tile_data) > 0");
    while (row.next()) {
      if (row.getLong(4) > Pictures.MOST_BYTES) {
        throw MapException.Fault.TOO_LARGE.exception();
      }
      int zoom = row.getInt(1);
      sink.accept(
          new TileId(zoom, row.getInt(2), (1 << zoom) - 1 - row.getInt(3)), row.getBytes(5));
    }
  }
}
