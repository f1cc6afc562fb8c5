package sorami.maps.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import org.sqlite.SQLiteConfig;
import sorami.maps.tiles.MapException;

/** The file that is carried to a server with no internet: SQLite, with the store's two tables. */
public final class AreaFile {
  /** "SORA". */
  private static final int APPLICATION_ID = 0x534F_5241;

  private static final int FORMAT = 1;

  private AreaFile() {}

  /** Makes the file, or opens one to add to it. */
  public static TileStore write(Path file) throws IOException, SQLException {
    if (Files.exists(file) && Files.size(file) > 0 && !isOne(file)) {
      throw new IOException(file + " is there already, and is no area file");
    }
    SQLiteConfig config = new SQLiteConfig();
    config.enforceForeignKeys(true);
    Connection connection = config.createConnection("jdbc:sqlite:" + file.toUri());
    try (Statement sql = connection.createStatement()) {
      sql.executeUpdate(
          """
          begin;
          pragma application_id = %d;
          pragma user_version = %d;
          create table if not exists tile_set (id text primary key, place, kind, name, credit, bounds, min_zoom, max_zoom, cell_m, origin, boxes, state, wanted, held, absent, bytes);
          create table if not exists tile (set_id references tile_set on delete cascade, zoom, x, y, data, primary key (set_id, zoom, x, y));
          commit"""
              .formatted(APPLICATION_ID, FORMAT));
    }
    return new TileStore(connection);
  }

  /** Writes sets of a store to the file. Returns its size. */
  public static long save(List<TileSet> sets, TileStore from, Path file)
      throws IOException, SQLException {
    try (TileStore carried = write(file)) {
      for (TileSet set : sets) {
        from.copy(set, carried);
      }
    }
    return Files.size(file);
  }

  /** By SQLite's header. Throws for one of a format that this version does not know. */
  public static boolean isOne(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(100), 100));
      boolean ours = header.getInt(68) == APPLICATION_ID;
      if (ours && header.getInt(60) > FORMAT) {
        throw MapException.Fault.NEWER.exception();
      }
      return ours;
    }
  }

  /** Opens anyone's SQLite file, and writes nothing to it or beside it. */
  public static Connection read(Path file) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    return config.createConnection("jdbc:sqlite:" + file.toUri() + "?immutable=1");
  }
}
