package sorami.maps.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.Pictures;
import sorami.maps.tiles.TileId;

/** A folder or a zip file of .hgt files, or of GSI's elevation tiles as {@code z/x/y.png}. */
final class GroundFolder {
  private static final Pattern TILE =
      Pattern.compile("(?is)(?:.*/)?(\\d{1,2})/(\\d{1,8})/(\\d{1,8})[.]png");
  private static final int MOST_HGT_FILES = 200;

  private interface Opener {
    InputStream open(String path) throws IOException;
  }

  private GroundFolder() {}

  static List<String> ofFolder(Path folder, String name, TileStore store)
      throws IOException, SQLException {
    try (Stream<Path> files = Files.walk(folder.toRealPath())) {
      return load(
          files.filter(Files::isRegularFile).map(Path::toString),
          path -> Files.newInputStream(Path.of(path)),
          name,
          store);
    }
  }

  static List<String> ofZip(Path file, String name, TileStore store)
      throws IOException, SQLException {
    // Windows writes names in Shift_JIS, and only their ASCII matters here.
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      Map<String, ZipEntry> entries =
          zip.stream()
              .limit(2L * Intake.MOST_TILES)
              .collect(
                  Collectors.toMap(
                      entry -> entry.getName().replace('\\', '/'),
                      entry -> entry,
                      (first, again) -> first));
      return load(
          entries.keySet().stream(), path -> zip.getInputStream(entries.get(path)), name, store);
    }
  }

  private static List<String> load(Stream<String> all, Opener opener, String name, TileStore store)
      throws IOException, SQLException {
    // macOS adds a twin of each file, whose name begins with a dot.
    List<String> paths = all.filter(path -> !lastPart(path).startsWith(".")).sorted().toList();
    List<String> grids = paths.stream().filter(Hgt::isNamedSo).toList();
    List<Matcher> tiles = paths.stream().map(TILE::matcher).filter(Matcher::matches).toList();
    if (grids.size() > MOST_HGT_FILES) {
      throw MapException.Fault.TOO_LARGE.exception();
    }
    List<String> ids = new ArrayList<>();
    for (String path : grids) {
      try (InputStream in = opener.open(path)) {
        ids.add(Hgt.load(in, lastPart(path), store));
      }
    }
    if (!tiles.isEmpty()) {
      ids.add(
          Intake.ofTiles(TileSet.Kind.GROUND, name, "", sink -> each(tiles, opener, sink), store));
    }
    if (ids.isEmpty()) {
      throw MapException.Fault.UNKNOWN_FORMAT.exception();
    }
    return ids;
  }

  private static void each(List<Matcher> tiles, Opener opener, TileStore.Sink sink)
      throws IOException, SQLException {
    for (Matcher tile : tiles) {
      try (InputStream in = opener.open(tile.group())) {
        sink.accept(
            new TileId(
                Integer.parseInt(tile.group(1)),
                Integer.parseInt(tile.group(2)),
                Integer.parseInt(tile.group(3))),
            in.readNBytes(Pictures.MOST_BYTES));
      }
    }
  }

  private static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
