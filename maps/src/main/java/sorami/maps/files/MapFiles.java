package sorami.maps.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipException;
import org.sqlite.SQLiteException;
import sorami.maps.store.AreaFile;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;

/** Puts a file into a store, whole or not at all. The content tells the format. */
public final class MapFiles {
  private MapFiles() {}

  /**
   * Returns the sets that it held.
   *
   * @param file may be a folder of elevation tiles or .hgt files
   * @param name as its user knows it, which for an .hgt file says where it lies
   */
  public static List<TileSet> load(Path file, String name, TileStore store)
      throws IOException, SQLException {
    List<String> ids = new ArrayList<>();
    try {
      store.inTransaction(() -> ids.addAll(read(file, name, store)));
    } catch (SQLiteException
        | ZipException
        | EOFException
        | BufferUnderflowException
        | IllegalArgumentException e) {
      throw (MapException) MapException.Fault.DAMAGED.exception().initCause(e);
    }
    return store.sets().stream().filter(set -> ids.contains(set.id())).toList();
  }

  private static List<String> read(Path file, String name, TileStore store)
      throws IOException, SQLException {
    if (Files.isDirectory(file)) {
      return GroundFolder.ofFolder(file, name, store);
    }
    if (AreaFile.isOne(file)) {
      return area(file, store);
    }
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(16), ISO_8859_1);
    }
    if (start.startsWith("PK\3\4")) {
      return GroundFolder.ofZip(file, name, store);
    }
    if (start.startsWith("PMTiles")) {
      return List.of(PmTiles.load(file, name, store));
    }
    if (start.startsWith("SQLite format 3")) {
      return List.of(MbTiles.load(file, name, store));
    }
    if (start.startsWith("II+\0") || start.startsWith("MM\0+")) {
      throw MapException.Fault.KIND_OF_TIFF.exception();
    }
    if (start.startsWith("II*\0") || start.startsWith("MM\0*")) {
      return List.of(GeoTiff.load(file, name, store));
    }
    if (!Hgt.isNamedSo(name)) {
      throw MapException.Fault.UNKNOWN_FORMAT.exception();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return List.of(Hgt.load(in, name, store));
    }
  }

  private static List<String> area(Path file, TileStore store) throws IOException, SQLException {
    try (TileStore carried = new TileStore(AreaFile.read(file))) {
      List<TileSet> sets = new ArrayList<>(carried.sets());
      if (sets.isEmpty() || !sets.stream().allMatch(TileSet::isReady)) {
        throw MapException.Fault.UNFINISHED.exception();
      }
      Collections.reverse(sets);
      for (TileSet set : sets) {
        carried.copy(set, store);
      }
      return sets.stream().map(TileSet::id).toList();
    }
  }
}
