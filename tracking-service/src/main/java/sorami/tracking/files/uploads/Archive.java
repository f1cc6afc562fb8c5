package sorami.tracking.files.uploads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import sorami.core.text.Encodings;
import sorami.tracking.files.ScratchFile;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.LeftOut;
import sorami.tracking.support.input.LeftOut.Reason;

/** The map files in a zip or KMZ, and in those inside it. All else is named as left out. */
final class Archive {
  private static final int MOST_MB = 10;

  /** Their points take a tenth of the memory that parsed text does. */
  private static final int MOST_SHAPEFILE_MB = 40;

  private static final int MOST_DEPTH = 2;
  private static final Pattern TEXT =
      Pattern.compile("kml|wpml|gpx|geojson|json|plan|waypoints|csv");
  private static final Pattern SHAPEFILE_PART =
      Pattern.compile("shp|shx|dbf|prj|cpg|sbn|sbx|qix|qmd|qpj");

  /** What Macs and Windows add to a folder. */
  private static final Pattern LITTER =
      Pattern.compile("(?s)(.*/)?(\\._.*|\\.ds_store|thumbs\\.db|desktop\\.ini)");

  private final LeftOut.Notes leftOut;
  private final List<Upload> uploads = new ArrayList<>();
  private long textBytes;
  private long shapefileBytes;
  private long parts;

  private Archive(LeftOut.Notes leftOut) {
    this.leftOut = leftOut;
  }

  static boolean isZip(byte[] body) {
    return body.length > 2 && body[0] == 'P' && body[1] == 'K' && body[2] < ' ';
  }

  static List<Upload> read(byte[] zip, LeftOut.Notes leftOut) {
    Archive archive = new Archive(leftOut);
    archive.unpack(zip, "", 1);
    if (archive.uploads.isEmpty()) {
      throw leftOut.naming(ErrorCode.ZIP_WITHOUT_KML.refusal());
    }
    return archive.uploads;
  }

  private void unpack(byte[] bytes, String folder, int depth) {
    try (ScratchFile file = ScratchFile.of(new ByteArrayInputStream(bytes));
        ZipFile zip = new ZipFile(file.path().toFile(), ISO_8859_1)) {
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> !entry.isDirectory() && !LITTER.matcher(key(entry)).matches())
              .toList();
      Map<String, ZipEntry> byKey = new HashMap<>();
      entries.forEach(entry -> byKey.putIfAbsent(key(entry), entry));
      for (ZipEntry entry : entries) {
        String path = folder + name(entry);
        try {
          take(zip, entry, byKey, path, depth);
        } catch (Refusal refusal) {
          throw refusal.arguments().containsKey("file") ? refusal : Upload.in(path, refusal);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw ErrorCode.ZIP_DAMAGED.refusal();
    }
  }

  private void take(
      ZipFile zip, ZipEntry entry, Map<String, ZipEntry> byKey, String path, int depth)
      throws IOException {
    String stem = key(entry).substring(0, key(entry).lastIndexOf('.') + 1);
    String ending = key(entry).substring(stem.length());
    boolean ofShapefile = byKey.containsKey(stem + "shp");
    if (ending.equals("shp")) {
      ZipEntry table = byKey.get(stem + "dbf");
      ZipEntry projection = byKey.get(stem + "prj");
      if (table == null) {
        throw ErrorCode.SHAPEFILE_INCOMPLETE.refusal();
      }
      List<Shapefile.Shape> shapes = new ArrayList<>();
      Shapefile.read(
          content(zip, entry, true),
          content(zip, table, true),
          projection == null ? "" : new String(content(zip, projection, true), ISO_8859_1),
          shape -> {
            parts += 10 + shape.points();
            Upload.checkSize(parts);
            shapes.add(shape);
          });
      uploads.add(new Upload.OfShapes(path, shapes));
    } else if (ofShapefile
        && ending.equals("geojson")
        && key(entry).matches("(?s)(.*/)?[a-z]\\d\\d[a-z]?-[^/]*")) {
      // The National Land Numerical Information ships each layer in several formats.
      leftOut.add(path, "", Reason.SAME_CONTENT);
    } else if (TEXT.matcher(ending).matches()) {
      String text = Upload.text(content(zip, entry, false));
      parts += 10 + Upload.parts(text);
      Upload.checkSize(parts);
      uploads.add(Upload.of(path, text));
    } else if (ending.matches("kmz|zip") && depth < MOST_DEPTH) {
      unpack(content(zip, entry, false), path + "/", depth + 1);
    } else if (!ofShapefile || !SHAPEFILE_PART.matcher(ending).matches()) {
      leftOut.add(path, "", Reason.OTHER_FILE);
    }
  }

  private byte[] content(ZipFile zip, ZipEntry entry, boolean ofShapefile) throws IOException {
    long left =
        ofShapefile ? (MOST_SHAPEFILE_MB << 20) - shapefileBytes : (MOST_MB << 20) - textBytes;
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] content = in.readNBytes((int) left + 1);
      if (content.length > left) {
        throw ofShapefile
            ? ErrorCode.ZIP_TOO_LARGE.refusal(MOST_SHAPEFILE_MB)
            : ErrorCode.KMZ_TOO_LARGE.refusal(MOST_MB);
      }
      CRC32 crc = new CRC32();
      crc.update(content);
      if (crc.getValue() != entry.getCrc()) {
        throw ErrorCode.ZIP_DAMAGED.refusal();
      }
      shapefileBytes += ofShapefile ? content.length : 0;
      textBytes += ofShapefile ? 0 : content.length;
      return content;
    }
  }

  /** Windows writes names in Shift_JIS, and does not say so. */
  private static String name(ZipEntry entry) {
    String name = entry.getName();
    boolean raw = name.chars().allMatch(c -> c < 256);
    return Normalizer.normalize(
            raw ? Encodings.decodeNarrow(name.getBytes(ISO_8859_1), name.length()) : name,
            Normalizer.Form.NFC)
        .replace('\\', '/');
  }

  private static String key(ZipEntry entry) {
    return name(entry).toLowerCase(Locale.ROOT);
  }
}
