package sorami.tracking.files.places;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import sorami.core.text.Encodings;
import sorami.maps.text.CsvTable;
import sorami.tracking.support.errors.ErrorCode;

/** The points and polygons of an ESRI Shapefile, named by its dBASE table. */
final class Shapefile {
  static final int MAGIC = 9994;
  private static final int HEADER_BYTES = 100;
  private static final int FIELD_BYTES = 32;

  // Each type has variants with heights and measures, 10 and 20 higher, that begin the same way.
  private static final int POINT = 1;
  private static final int POLYGON = 5;

  private record Field(String name, int offset, int length) {}

  private Shapefile() {}

  static void read(byte[] shapes, byte[] table, String projection, Features features) {
    if (projection.matches("(?is).*(PROJCS|PROJCRS|Tokyo).*")) {
      throw ErrorCode.NOT_IN_DEGREES.refusal();
    }
    try {
      ByteBuffer file = ByteBuffer.wrap(shapes);
      ByteBuffer rows = ByteBuffer.wrap(table).order(ByteOrder.LITTLE_ENDIAN);
      List<Field> fields = fields(table);
      if (file.getInt(0) != MAGIC || 2L * file.getInt(24) > shapes.length) {
        throw ErrorCode.SHAPEFILE_INCOMPLETE.refusal();
      }
      int number = 0;
      for (int at = HEADER_BYTES; at < 2L * file.getInt(24); at += 8 + 2 * file.getInt(at + 4)) {
        ByteBuffer shape =
            file.slice(at + 8, 2 * file.getInt(at + 4)).order(ByteOrder.LITTLE_ENDIAN);
        int row = rows.getChar(8) + number++ * rows.getChar(10);
        if (table[row] != '*') {
          add(number, naming(table, row, fields), shape, features);
        }
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw ErrorCode.SHAPEFILE_INCOMPLETE.refusal();
    }
  }

  private static List<Field> fields(byte[] table) {
    List<Field> fields = new ArrayList<>();
    for (int at = FIELD_BYTES, offset = 1; table[at] != '\r'; at += FIELD_BYTES) {
      int length = Byte.toUnsignedInt(table[at + 16]);
      fields.add(new Field(CsvTable.plain(text(table, at, 11)), offset, length));
      offset += length;
    }
    return fields;
  }

  private static Naming naming(byte[] table, int row, List<Field> fields) {
    Map<String, String> properties = new HashMap<>();
    fields.forEach(
        field -> properties.putIfAbsent(field.name, text(table, row + field.offset, field.length)));
    return Naming.of(properties);
  }

  /** The code page that a table declares is often wrong, so the bytes decide. */
  private static String text(byte[] table, int at, int length) {
    Objects.checkFromIndexSize(at, length, table.length);
    int end =
        IntStream.range(at, at + length).filter(i -> table[i] == 0).findFirst().orElse(at + length);
    return Encodings.decodeNarrow(Arrays.copyOfRange(table, at, end), end - at).strip();
  }

  private static void add(int number, Naming naming, ByteBuffer shape, Features features) {
    int type = shape.getInt(0) % 10;
    if (type == POINT && Math.abs(shape.getDouble(4)) > 1000) {
      throw ErrorCode.NOT_IN_DEGREES.refusal();
    } else if (type == POINT) {
      features.point(number, naming, shape.getDouble(12), shape.getDouble(4));
    } else if (type == POLYGON) {
      features.area(number, naming, polygons(shape));
    } else {
      features.skip(number);
    }
  }

  /** Outlines run clockwise. A ring that runs the other way is a hole in the outline round it. */
  private static List<List<double[]>> polygons(ByteBuffer shape) {
    int parts = shape.getInt(36);
    int points = shape.getInt(40);
    if (parts > PlaceFile.MOST_PLACES / 10 || points > PlaceFile.MOST_POINTS) {
      throw ErrorCode.TOO_MANY_PLACES.refusal(PlaceFile.MOST_PLACES, PlaceFile.MOST_POINTS);
    }
    List<Map.Entry<Coordinate[], List<double[]>>> outlines = new ArrayList<>();
    List<double[]> holes = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int from = shape.getInt(44 + 4 * part);
      int to = part + 1 < parts ? shape.getInt(48 + 4 * part) : points;
      Objects.checkFromToIndex(from, to, points);
      double[] ring =
          IntStream.range(2 * from, 2 * to)
              .mapToDouble(i -> shape.getDouble(44 + 4 * parts + 8 * i))
              .toArray();
      Coordinate[] corners = Features.corners(ring).toArray(Coordinate[]::new);
      if (corners.length > 3 && Orientation.isCCWArea(corners)) {
        holes.add(ring);
      } else {
        outlines.add(Map.entry(corners, new ArrayList<>(List.of(ring))));
      }
    }
    List<List<double[]>> polygons =
        new ArrayList<>(outlines.stream().map(Map.Entry::getValue).toList());
    for (double[] hole : holes) {
      outlines.stream()
          .filter(
              outline -> PointLocation.isInRing(new Coordinate(hole[0], hole[1]), outline.getKey()))
          .findFirst()
          .ifPresentOrElse(
              outline -> outline.getValue().add(hole), () -> polygons.add(List.of(hole)));
    }
    return polygons;
  }
}
