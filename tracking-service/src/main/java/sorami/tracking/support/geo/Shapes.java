package sorami.tracking.support.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.locationtech.jts.precision.GeometryPrecisionReducer;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.tracking.support.errors.ErrorCode;

/** Makes JTS geometries, with x as longitude and y as latitude. */
public final class Shapes {
  public static final GeometryFactory FACTORY = new GeometryFactory();

  /** Mending may change this much of an area, as for a small loop that simplifying has left. */
  private static final double HARMLESS_SHARE = 0.001;

  private Shapes() {}

  public static Point of(LatLon point) {
    return FACTORY.createPoint(new Coordinate(point.lon(), point.lat()));
  }

  public static Geometry of(Box box) {
    return FACTORY.toGeometry(new Envelope(box.west(), box.east(), box.south(), box.north()));
  }

  public static Box bounds(Geometry shape) {
    Envelope bounds = shape.getEnvelopeInternal();
    return new Box(bounds.getMinX(), bounds.getMinY(), bounds.getMaxX(), bounds.getMaxY());
  }

  /** The straight way from one point to another. */
  public static Geometry path(LatLon from, LatLon to) {
    return from.equals(to) || Math.abs(from.lon() - to.lon()) > 180
        ? of(to)
        : FACTORY.createLineString(
            new Coordinate[] {of(from).getCoordinate(), of(to).getCoordinate()});
  }

  public static LatLon latLon(Coordinate coordinate) {
    return new LatLon(coordinate.y, coordinate.x);
  }

  /** Reads what {@link Geometry#toText} wrote, which must be of a dimension and on Earth. */
  public static Geometry ofWkt(String wkt, int dimension) {
    Geometry shape;
    try {
      shape = new WKTReader(FACTORY).read(wkt);
    } catch (ParseException e) {
      throw new IllegalArgumentException("not well-known text", e);
    }
    if (shape.isEmpty()
        || shape.getDimension() != dimension
        || !Arrays.stream(shape.getCoordinates()).map(Shapes::latLon).allMatch(LatLon::isOnEarth)) {
      throw new IllegalArgumentException("not a shape of dimension " + dimension + " on Earth");
    }
    return shape;
  }

  /** The same area in a form on which no comparison or union can fail. */
  private static Geometry sound(Geometry area) {
    return area.isValid() ? area : GeometryFixer.fix(area);
  }

  public static Geometry union(List<Geometry> areas) {
    List<Geometry> sound = areas.stream().map(Shapes::sound).toList();
    return sound.size() == 1 ? sound.get(0) : OverlayNGRobust.union(sound);
  }

  /** A position from a user's file. */
  public static Coordinate coordinate(double lon, double lat) {
    if (!new LatLon(lat, lon).isOnEarth()) {

      throw new LatLon(lon, lat).isOnEarth()
          ? ErrorCode.POSITION_SWAPPED.refusal(Double.toString(lon), Double.toString(lat))
          : ErrorCode.POSITION_OFF_EARTH.refusal(Double.toString(lon), Double.toString(lat));
    }
    return new Coordinate(lon, lat);
  }

  /** Its outline, then its holes. A ring left open is closed. */
  public static Polygon enclosedBy(List<List<Coordinate>> rings) {
    if (rings.isEmpty()) {
      throw ErrorCode.POLYGON_EMPTY.refusal();
    }
    LinearRing[] closed = rings.stream().map(Shapes::ring).toArray(LinearRing[]::new);
    return FACTORY.createPolygon(closed[0], Arrays.copyOfRange(closed, 1, closed.length));
  }

  /** A polygon from a user's file, which must not cross itself. */
  public static Polygon polygon(List<List<Coordinate>> rings) {
    Polygon polygon = enclosedBy(rings);
    IsValidOp check = new IsValidOp(polygon);
    // Survey data often has an outline that touches itself in a point, which encloses no less.
    check.setSelfTouchingRingFormingHoleValid(true);
    TopologyValidationError error = check.getValidationError();
    if (error != null) {
      boolean crosses =
          error.getErrorType() == TopologyValidationError.SELF_INTERSECTION
              || error.getErrorType() == TopologyValidationError.RING_SELF_INTERSECTION;
      String fault = error.getMessage().toLowerCase(Locale.ROOT);
      String lat = String.format(Locale.ROOT, "%.6f", error.getCoordinate().y);
      String lon = String.format(Locale.ROOT, "%.6f", error.getCoordinate().x);
      throw crosses
          ? ErrorCode.POLYGON_CROSSES_ITSELF.refusal(fault, lat, lon)
          : ErrorCode.POLYGON_INVALID.refusal(fault, lat, lon);
    }
    return polygon;
  }

  /**
   * A polygon from a survey, without the flaws that change no area: spikes, and rings that enclose
   * nothing. It is rounded as it will be stored, since that can make such a flaw. One that really
   * crosses itself is refused.
   */
  public static List<Polygon> mended(List<List<Coordinate>> rings) {
    List<List<Coordinate>> rounded =
        rings.stream()
            .map(
                ring ->
                    ring.stream()
                        .map(at -> new Coordinate(Rounding.degrees(at.x), Rounding.degrees(at.y)))
                        .toList())
            .toList();
    Predicate<List<Coordinate>> hasCorners = ring -> ring.stream().distinct().limit(3).count() == 3;
    if (rounded.isEmpty() || !hasCorners.test(rounded.get(0))) {
      return List.of();
    }
    List<List<Coordinate>> kept = rounded.stream().filter(hasCorners).toList();
    Polygon drawn = enclosedBy(kept);
    if (drawn.isValid()) {
      return List.of(drawn);
    }
    Geometry fixed = GeometryFixer.fix(drawn);
    if (!fixed.isEmpty()
        && Math.abs(fixed.getArea() - drawn.getArea()) > HARMLESS_SHARE * fixed.getArea()) {
      return List.of(polygon(kept));
    }
    Geometry stored = GeometryPrecisionReducer.reduce(fixed, new PrecisionModel(1e7));
    return IntStream.range(0, stored.getNumGeometries())
        .mapToObj(stored::getGeometryN)
        .filter(part -> part instanceof Polygon && !part.isEmpty())
        .map(Polygon.class::cast)
        .toList();
  }

  private static LinearRing ring(List<Coordinate> corners) {
    List<Coordinate> closed = new ArrayList<>(corners);
    if (!closed.isEmpty() && !closed.get(0).equals2D(closed.get(closed.size() - 1))) {
      closed.add(closed.get(0));
    }
    if (closed.size() < 4) {
      throw ErrorCode.POLYGON_TOO_FEW_CORNERS.refusal();
    }
    return FACTORY.createLinearRing(closed.toArray(Coordinate[]::new));
  }
}
