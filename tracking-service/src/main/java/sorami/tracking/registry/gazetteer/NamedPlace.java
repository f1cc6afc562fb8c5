package sorami.tracking.registry.gazetteer;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import sorami.core.geo.LatLon;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Shapes;

/** A point or an area with a name. */
public final class NamedPlace {
  /** About 200 m. */
  private static final double COARSE_DEGREES = 0.002;

  public final String name;

  /** Tells it from its namesakes: a prefecture, or an address. */
  public final String detail;

  /** Other spellings to find it by. */
  final String reading;

  public final LatLon at;

  /** Null for a point. */
  public final @Nullable Box bounds;

  final String nameKey;
  final String wholeKey;

  /** As well-known binary, which takes a third of the memory that the shape would. */
  private final byte[] outline;

  private volatile byte @Nullable [] coarseOutline;

  private NamedPlace(
      String name, String detail, String reading, LatLon at, @Nullable Box bounds, byte[] outline) {
    this.name = name;
    this.detail = detail;
    this.reading = reading;
    this.at = at;
    this.bounds = bounds;
    this.outline = outline;
    this.nameKey = PlaceSearch.key(name);
    this.wholeKey = PlaceSearch.key(detail) + nameKey + " " + PlaceSearch.key(reading);
  }

  public static NamedPlace point(String name, String detail, String reading, LatLon at) {
    return new NamedPlace(name, detail, reading, at, null, new byte[0]);
  }

  /** Its point lies in its largest part. */
  public static NamedPlace area(String name, String detail, String reading, Geometry shape) {
    Geometry largest =
        IntStream.range(0, shape.getNumGeometries())
            .mapToObj(shape::getGeometryN)
            .max(Comparator.comparingDouble(Geometry::getArea))
            .orElseThrow();
    return new NamedPlace(
        name,
        detail,
        reading,
        Shapes.latLon(largest.getInteriorPoint().getCoordinate()),
        Shapes.bounds(shape),
        new WKBWriter().write(shape));
  }

  public Geometry shape() {
    return shape(outline);
  }

  /** For drawing, with no detail finer than so many degrees. */
  public Geometry shape(double fineness) {
    if (fineness < COARSE_DEGREES) {
      return DouglasPeuckerSimplifier.simplify(shape(), fineness);
    }
    byte[] coarse = coarseOutline;
    if (coarse == null) {
      coarse = new WKBWriter().write(DouglasPeuckerSimplifier.simplify(shape(), COARSE_DEGREES));
      coarseOutline = coarse;
    }
    return DouglasPeuckerSimplifier.simplify(shape(coarse), fineness);
  }

  private static Geometry shape(byte[] outline) {
    try {
      return new WKBReader(Shapes.FACTORY).read(outline);
    } catch (ParseException e) {
      throw new IllegalArgumentException("not well-known binary", e);
    }
  }

  /**
   * The stored form of a list: a count, and for each its three texts, its point and its outline.
   */
  public static byte[] encode(List<NamedPlace> places) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(places.size());
      for (NamedPlace place : places) {
        out.writeUTF(place.name);
        out.writeUTF(place.detail);
        out.writeUTF(place.reading);
        out.writeDouble(place.at.lat());
        out.writeDouble(place.at.lon());
        out.writeInt(place.outline.length);
        out.write(place.outline);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static List<NamedPlace> decode(byte[] stored) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(stored));
    List<NamedPlace> places = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      String detail = in.readUTF();
      String reading = in.readUTF();
      LatLon at = new LatLon(in.readDouble(), in.readDouble());
      byte[] outline = in.readNBytes(in.readInt());
      places.add(
          new NamedPlace(
              name,
              detail,
              reading,
              at,
              outline.length == 0 ? null : Shapes.bounds(shape(outline)),
              outline));
    }
    return places;
  }
}
