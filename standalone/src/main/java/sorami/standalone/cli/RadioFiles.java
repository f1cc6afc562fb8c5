package sorami.standalone.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import sorami.core.geo.Relief;
import sorami.maps.ground.Level;
import sorami.maps.ground.Terrain;
import sorami.maps.store.AreaFile;
import sorami.maps.store.TileStore;
import sorami.maps.text.CsvTable;
import sorami.radio.planning.Diffraction;

/** The files that {@code sorami radio} reads. */
final class RadioFiles {
  private static final int MOST_PROFILE_BYTES = 20 << 20;
  private static final long CACHE_BYTES = 256 << 20;
  private static final CsvTable PROFILE =
      new CsvTable(
          Map.of("distanceKm", List.of("distancekm"), "heightM", List.of("heightm")),
          Set.of("distanceKm", "heightM"));

  private RadioFiles() {}

  /** As the question takes it. */
  static String profile(Path file) throws IOException {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new IOException("--profile: " + file + " is not there, or cannot be read");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_PROFILE_BYTES + 1);
    }
    if (bytes.length > MOST_PROFILE_BYTES) {
      throw new IOException("--profile may be at most 20 MB");
    }
    StringJoiner points = new StringJoiner(";");
    for (CsvTable.Row row :
        PROFILE
            .read(bytes, Diffraction.MOST_POINTS)
            .orElseThrow(
                () ->
                    new IOException(
                        "--profile must be CSV with the headings distanceKm and heightM"))) {
      points.add(number(row, "distanceKm") + "," + number(row, "heightM"));
    }
    return points.toString();
  }

  private static double number(CsvTable.Row row, String column) throws IOException {
    // A spreadsheet may group the thousands of a height, and no survey gives one to a millimetre
    // with a comma.
    String cell = row.cell(column);
    double number =
        CsvTable.number(
            column.equals("heightM") && cell.matches("[1-8],[0-9]{3}")
                ? cell.replace(",", "")
                : cell);
    if (Double.isNaN(number)) {
      throw new IOException(
          "--profile: row %d has no number for %s".formatted(row.number(), column));
    }
    return number;
  }

  /** Works something out over the ground of these files. */
  static <T> T withTerrain(List<Path> files, Function<Relief, T> work) throws IOException {
    if (files.isEmpty()) {
      return work.apply(Relief.UNKNOWN);
    }
    Path scratch = Files.createTempFile("sorami", ".area");
    try (TileStore store = AreaFile.write(scratch)) {
      List<Level> levels = new ArrayList<>();
      for (Path file : files) {
        List<Level> own =
            AreaCommand.load(file, store).stream()
                .flatMap(set -> Level.of(set, id -> store.tile(set.id(), id)).stream())
                .toList();
        if (own.isEmpty()) {
          throw new IOException("--terrain: " + file + " holds no terrain");
        }
        levels.addAll(own);
      }
      Terrain terrain = new Terrain(CACHE_BYTES, System::nanoTime);
      terrain.use(levels);
      return work.apply(terrain.relief());
    } catch (SQLException e) {
      throw AreaCommand.failure(e);
    } finally {
      Files.delete(scratch);
    }
  }
}
