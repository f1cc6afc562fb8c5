package sorami.maps.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import sorami.maps.ground.Grid;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;

/** SRTM: a square degree of big-endian metres, north row first, named for its south-west corner. */
final class Hgt {
  private static final Pattern CORNER =
      Pattern.compile("(?i)([NS])([0-8]\\d)([EW])(0\\d\\d|1[0-7]\\d|180)");
  private static final List<Integer> SIDES = List.of(1201, 3601);
  private static final int MOST_BYTES = 2 * 3601 * 3601;

  private Hgt() {}

  static boolean isNamedSo(String name) {
    return name.matches("(?is).*[.]hgt([.]gz)?");
  }

  static String load(InputStream file, String name, TileStore store)
      throws IOException, SQLException {
    Matcher corner = CORNER.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC));
    if (!corner.find()) {
      throw MapException.Fault.HGT_NAME.exception();
    }
    byte[] bytes = file.readNBytes(MOST_BYTES + 1);
    // As a height, gzip's mark would be 8,075 m in the very corner.
    if (bytes.length > 2 && ByteBuffer.wrap(bytes).getChar() == 0x1F8B) {
      bytes = new GZIPInputStream(new ByteArrayInputStream(bytes)).readNBytes(MOST_BYTES + 1);
    }
    ByteBuffer cells = ByteBuffer.wrap(bytes);
    int side =
        SIDES.stream()
            .filter(one -> 2 * one * one == cells.limit())
            .findFirst()
            .orElseThrow(MapException.Fault.DAMAGED::exception);
    int south =
        Integer.parseInt(corner.group(2)) * (corner.group(1).equalsIgnoreCase("S") ? -1 : 1);
    int west = Integer.parseInt(corner.group(4)) * (corner.group(3).equalsIgnoreCase("W") ? -1 : 1);
    double step = 1.0 / (side - 1);
    return Intake.ofGrid(
        name,
        new Grid(west, south + 1, step, step, side, side),
        (column, row) -> {
          short heightM = cells.getShort(2 * (row * side + column));
          return heightM == Short.MIN_VALUE ? Float.NaN : heightM;
        },
        store);
  }
}
