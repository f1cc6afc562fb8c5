package sorami.standalone.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sorami.maps.files.MapFiles;
import sorami.maps.store.AreaFile;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;

/** {@code sorami area}. */
@Command(
    name = "area",
    description = "Keep maps and terrain, for use without the internet.",
    subcommands = {PrepareAreaCommand.class, AreaCommand.Load.class, AreaCommand.Save.class})
final class AreaCommand {
  private AreaCommand() {}

  static IOException failure(SQLException e) {
    return new IOException("the tiles cannot be read or stored: " + e.getMessage(), e);
  }

  /** Names the file in a refusal. */
  static List<TileSet> load(Path file, TileStore store) throws IOException, SQLException {
    if (!Files.isReadable(file)) {
      throw new IOException(file + " is not there, or cannot be read");
    }
    try {
      return MapFiles.load(
          file, String.valueOf(file.toAbsolutePath().normalize().getFileName()), store);
    } catch (MapException e) {
      throw new IOException(file + " was not loaded: " + e.getMessage(), e);
    }
  }

  static String describe(TileSet set) {
    return String.format(
        Locale.ROOT,
        "%s '%s': %,d of %,d tiles%s, %.1f MB, %s",
        set.kind() == TileSet.Kind.MAP ? "map" : "ground",
        set.name(),
        set.progress().held(),
        set.progress().wanted(),
        set.progress().absent() == 0 ? "" : " (" + set.progress().absent() + " not on the server)",
        set.progress().bytes() / 1e6,
        set.progress().state().name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  /** {@code sorami area load}. */
  @Command(name = "load", description = "Put files into a running server.")
  static final class Load implements Callable<Integer> {
    @Mixin DatabaseOption database;

    @Parameters(
        arity = "1..*",
        paramLabel = "FILE",
        description =
            "An area file, raster PMTiles or MBTiles, SRTM .hgt, GeoTIFF, or a folder or zip of .hgt files or GSI's elevation tiles.")
    List<Path> files;

    @Override
    public Integer call() throws IOException {
      try (TileStore store = new TileStore(database.connect())) {
        for (Path file : files) {
          load(file, store).forEach(set -> System.out.println(describe(set)));
        }
        return 0;
      } catch (SQLException e) {
        throw failure(e);
      }
    }
  }

  /** {@code sorami area save}. */
  @Command(
      name = "save",
      description = "Write a running server's maps and terrain to an area file.")
  static final class Save implements Callable<Integer> {
    @Mixin DatabaseOption database;

    @Parameters(paramLabel = "FILE")
    Path file;

    @Override
    public Integer call() throws IOException {
      try (TileStore store = new TileStore(database.connect())) {
        List<TileSet> sets = new ArrayList<>(store.sets());
        sets.removeIf(set -> !set.isReady() || set.kind() == TileSet.Kind.FETCHED);
        Collections.reverse(sets);
        if (sets.isEmpty()) {
          throw new IOException("the server has no map or terrain that is ready");
        }
        AreaFile.save(sets, store, file);
        sets.forEach(set -> System.out.println(describe(set)));
        return 0;
      } catch (SQLException e) {
        throw failure(e);
      }
    }
  }
}
