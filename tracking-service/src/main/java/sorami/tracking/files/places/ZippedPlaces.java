package sorami.tracking.files.places;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import sorami.tracking.files.ScratchFile;
import sorami.tracking.files.uploads.Shapefile;
import sorami.tracking.support.errors.ErrorCode;

/** A zip file: its Shapefiles, or else its GeoJSON, TopoJSON or CSV files. */
final class ZippedPlaces {
  static final int OLD_WORKBOOK = 0xD0CF_11E0;
  private static final int MOST_MB = 60;

  private ZippedPlaces() {}

  static void read(byte[] zip, Features features) {
    Map<String, byte[]> parts = unpack(zip, "shp|dbf|prj");
    List<String> layers =
        parts.keySet().stream()
            .filter(name -> name.endsWith(".shp"))
            .map(name -> name.substring(0, name.length() - 3))
            .toList();
    for (String layer : layers) {
      byte[] table = parts.get(layer + "dbf");
      if (table == null) {
        throw ErrorCode.SHAPEFILE_INCOMPLETE.refusal();
      }
      Shapefile.read(
          requireNonNull(parts.get(layer + "shp")),
          table,
          new String(parts.getOrDefault(layer + "prj", new byte[0]), ISO_8859_1),
          features::add);
    }
    if (layers.isEmpty()) {
      Collection<byte[]> texts = unpack(zip, "geojson|topojson|json|csv").values();
      if (texts.isEmpty()) {
        throw ErrorCode.PLACE_FORMAT_UNKNOWN.refusal();
      }
      texts.forEach(text -> PlaceFile.readText(text, features));
    }
  }

  /**
   * The ministry's zip files hold the same boundaries three times over, so only what is wanted is
   * kept.
   */
  private static Map<String, byte[]> unpack(byte[] zip, String endings) {
    Map<String, byte[]> parts = new TreeMap<>();
    int left = MOST_MB << 20;
    try (ScratchFile file = ScratchFile.of(new ByteArrayInputStream(zip));
        ZipFile archive = new ZipFile(file.path().toFile(), ISO_8859_1)) {
      if (archive.getEntry("xl/workbook.xml") != null) {
        throw ErrorCode.WORKBOOK.refusal();
      }
      for (ZipEntry entry : Collections.list(archive.entries())) {
        String name = entry.getName().toLowerCase(Locale.ROOT);
        if (name.matches("(?s).*[.](" + endings + ")") && !name.matches("(?s)(.*/)?[.]_.*")) {
          byte[] content = archive.getInputStream(entry).readNBytes(left + 1);
          left -= content.length;
          if (left < 0) {
            throw ErrorCode.ZIP_TOO_LARGE.refusal(MOST_MB);
          }
          parts.put(name, content);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw ErrorCode.ZIP_DAMAGED.refusal();
    }
    return parts;
  }
}
