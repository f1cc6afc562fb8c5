package sorami.maps;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import sorami.maps.files.MapFiles;
import sorami.maps.ground.Level;
import sorami.maps.ground.Terrain;
import sorami.maps.store.AreaFile;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;

/** A store in a folder, and the ground that it gives. */
public final class Shelf implements AutoCloseable {
  public final TileStore store;
  private final Path file;

  public Shelf(Path folder) throws Exception {
    file = folder.resolve("shelf.area");
    store = AreaFile.write(file);
  }

  /** A public sample. Without it the test is skipped. */
  public static Path sample(String name) {
    Path file = Path.of(System.getProperty("sorami.recordings")).resolve("interop/" + name);
    assumeTrue(Files.exists(file), "the sample " + name + " is absent");
    return file;
  }

  public List<TileSet> load(Path from) throws Exception {
    return MapFiles.load(from, from.getFileName().toString(), store);
  }

  public TileStore open() throws SQLException {
    try {
      return AreaFile.write(file);
    } catch (IOException e) {
      throw new SQLException(e);
    }
  }

  public Terrain terrain() throws SQLException {
    Terrain terrain = new Terrain(64 << 20, System::nanoTime);
    terrain.use(
        store.sets().stream()
            .flatMap(set -> Level.of(set, id -> store.tile(set.id(), id)).stream())
            .toList());
    return terrain;
  }

  @Override
  public void close() throws SQLException {
    store.close();
  }
}
