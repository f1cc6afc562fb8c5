package sorami.tracking.support.geo;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.tracking.support.errors.ErrorCode;

/** A rectangle. One whose west lies east of its east crosses the date line. */
public record Box(double west, double south, double east, double north) {
  public static final Box WORLD = new Box(-180, -90, 180, 90);

  public static Box at(LatLon point) {
    return new Box(point.lon(), point.lat(), point.lon(), point.lat());
  }

  public static Box around(LatLon point, double metres) {
    double lat = metres / LatLon.METRES_PER_DEGREE;
    double lon = metres / Offset.metresPerDegreeEast(point.lat());
    return new Box(point.lon() - lon, point.lat() - lat, point.lon() + lon, point.lat() + lat);
  }

  /** Reads {@code west,south,east,north}; no text means the whole world. */
  public static Box parse(@Nullable String text) {
    if (text == null) {
      return WORLD;
    }
    double[] edges;
    try {
      edges = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      edges = new double[0];
    }
    if (edges.length != 4
        || !new LatLon(edges[1], edges[0]).isOnEarth()
        || !new LatLon(edges[3], edges[2]).isOnEarth()
        || edges[1] > edges[3]) {
      throw ErrorCode.BAD_BOX.refusal();
    }
    return new Box(edges[0], edges[1], edges[2], edges[3]);
  }

  public boolean contains(double lat, double lon) {
    boolean withinLon = west <= east ? lon >= west && lon <= east : lon >= west || lon <= east;
    return withinLon && lat >= south && lat <= north;
  }

  /** The other must not cross the date line. */
  public boolean overlaps(Box other) {
    boolean withinLon =
        west <= east
            ? other.east >= west && other.west <= east
            : other.east >= west || other.west <= east;
    return withinLon && other.north >= south && other.south <= north;
  }

  public Box union(Box other) {
    return new Box(
        Math.min(west, other.west),
        Math.min(south, other.south),
        Math.max(east, other.east),
        Math.max(north, other.north));
  }
}
