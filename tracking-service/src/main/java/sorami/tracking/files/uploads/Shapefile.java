package sorami.tracking.files.uploads;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import sorami.core.geo.LatLon;
import sorami.core.text.Encodings;
import sorami.maps.text.CsvTable;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Shapes;

/** The points and polygons of an ESRI Shapefile, named by its dBASE table. */
public final class Shapefile {
  private static final int MAGIC = 9994;
  private static final int MOST_RINGS = 10_000;
  private static final int HEADER_BYTES = 100;
  private static final int FIELD_BYTES = 32;

  // Each type has variants with heights and measures, 10 and 20 higher, that begin the same way.
  private static final int POINT = 1;
  private static final int POLYGON = 5;

  private record Field(String name, int offset, int length) {}

  /**
   * One record, in degrees. A line has neither a point nor polygons.
   *
   * @param number from 1
   * @param properties by their plain names
   * @param polygons each as its outline and its holes, and each of those as x, y, x, y and so on
   */
  public record Shape(
      int number,
      Map<String, String> properties,
      @Nullable LatLon point,
      List<List<double[]>> polygons) {
    int points() {
      return polygons.stream().flatMap(List::stream).mapToInt(ring -> ring.length / 2).sum();
    }
  }

  private Shapefile() {}

  public static boolean startsLikeOne(byte[] file) {
    return file.length > 3 && ByteBuffer.wrap(file).getInt() == MAGIC;
  }

  public static void read(byte[] shapes, byte[] table, String wkt, Consumer<Shape> each) {
    Projection projection = Projection.of(wkt);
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
          each.accept(shape(number, properties(table, row, fields), shape, projection));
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

  private static Map<String, String> properties(byte[] table, int row, List<Field> fields) {
    Map<String, String> properties = new HashMap<>();
    fields.forEach(
        field -> properties.putIfAbsent(field.name, text(table, row + field.offset, field.length)));
    return properties;
  }

  /** The code page that a table declares is often wrong, so the bytes decide. */
  private static String text(byte[] table, int at, int length) {
    Objects.checkFromIndexSize(at, length, table.length);
    int end =
        IntStream.range(at, at + length).filter(i -> table[i] == 0).findFirst().orElse(at + length);
    return Encodings.decodeNarrow(Arrays.copyOfRange(table, at, end), end - at).strip();
  }

  private static Shape shape(
      int number, Map<String, String> properties, ByteBuffer shape, Projection projection) {
    int type = shape.getInt(0) % 10;
    if (type == POINT) {
      double[] at = projection.toDegrees(new double[] {shape.getDouble(4), shape.getDouble(12)});
      return new Shape(number, properties, new LatLon(at[1], at[0]), List.of());
    }
    return new Shape(
        number, properties, null, type == POLYGON ? polygons(shape, projection) : List.of());
  }

  /** Outlines run clockwise. A ring that runs the other way is a hole in the outline round it. */
  private static List<List<double[]>> polygons(ByteBuffer shape, Projection projection) {
    int parts = shape.getInt(36);
    int points = shape.getInt(40);
    if (parts > MOST_RINGS) {
      throw ErrorCode.FILE_TOO_MANY_VALUES.refusal(MOST_RINGS);
    }
    Objects.checkFromIndexSize(44L + 4L * parts, 16L * points, shape.limit());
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
      Coordinate[] corners = corners(projection.toDegrees(ring)).toArray(Coordinate[]::new);
      if (corners.length > 3 && Orientation.isCCWArea(corners)) {
        holes.add(ring);
      } else {
        outlines.add(Map.entry(corners, new ArrayList<>(List.of(ring))));
      }
    }
    List<List<double[]>> polygons =
        new ArrayList<>(outlines.stream().map(Map.Entry::getValue).toList());
    for (double[] hole : holes) {
      // An island in a lake may have a lake of its own.
      outlines.stream()
          .filter(
              outline -> PointLocation.isInRing(new Coordinate(hole[0], hole[1]), outline.getKey()))
          .min(Comparator.comparingDouble(outline -> Area.ofRing(outline.getKey())))
          .ifPresentOrElse(
              outline -> outline.getValue().add(hole), () -> polygons.add(List.of(hole)));
    }
    return polygons;
  }

  /** Of x, y, x, y and so on. */
  public static List<Coordinate> corners(double[] ring) {
    List<Coordinate> corners = new ArrayList<>();
    for (int i = 0; i + 1 < ring.length; i += 2) {
      if (!(Math.abs(ring[i]) <= 180 && Math.abs(ring[i + 1]) <= 180)) {
        throw ErrorCode.NOT_IN_DEGREES.refusal();
      }
      corners.add(Shapes.coordinate(ring[i], ring[i + 1]));
    }
    return corners;
  }
}
