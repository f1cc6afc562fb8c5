package sorami.standalone.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.List;
import sorami.maps.files.MapFiles;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;
import sorami.standalone.data.DataDir;
import sorami.standalone.parts.Postgres;

/** Invented terrain under the benchmark's sky, as SRTM's 30 m grid. */
public final class Hills {
  private static final int SIDE = 3601;

  private Hills() {}

  /** Only for a demo that is thrown away, since it is not the ground that is there. */
  public static void load(DataDir data) throws IOException, SQLException {
    ByteBuffer heights = ByteBuffer.allocate(2 * SIDE * SIDE);
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        heights.putShort(
            (short) (20 + 18 * Math.sin(row * Math.PI / 45) * Math.cos(column * Math.PI / 60)));
      }
    }
    try (TileStore store = new TileStore(Postgres.connect(data, Postgres.DATABASE))) {
      for (String name : List.of("N37E140.hgt", "N37E141.hgt")) {
        MapFiles.load(Files.write(data.path(name), heights.array()), name, store);
      }
    } catch (MapException e) {
      throw new IOException(e);
    }
  }
}
