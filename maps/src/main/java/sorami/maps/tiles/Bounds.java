package sorami.maps.tiles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.geo.Rounding;

/** A rectangle in degrees that does not cross the date line. */
public record Bounds(double west, double south, double east, double north) {
  /** Reads what {@link #text} wrote. */
  public static Bounds parse(String text) {
    double[] edges = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    if (edges.length != 4
        || !new LatLon(edges[1], edges[0]).isOnEarth()
        || !new LatLon(edges[3], edges[2]).isOnEarth()
        || edges[0] > edges[2]
        || edges[1] > edges[3]) {
      throw new IllegalArgumentException("not west,south,east,north in degrees");
    }
    return new Bounds(edges[0], edges[1], edges[2], edges[3]);
  }

  public Bounds union(Bounds other) {
    return new Bounds(
        Math.min(west, other.west),
        Math.min(south, other.south),
        Math.max(east, other.east),
        Math.max(north, other.north));
  }

  public boolean covers(Bounds other) {
    return equals(union(other));
  }

  public Bounds padded(double metres) {
    double lat = metres / LatLon.METRES_PER_DEGREE;
    double lon = metres / Offset.metresPerDegreeEast((south + north) / 2);
    return new Bounds(
        Math.max(-180, west - lon),
        Math.max(-90, south - lat),
        Math.min(180, east + lon),
        Math.min(90, north + lat));
  }

  public List<Double> edges() {
    return Stream.of(west, south, east, north).map(Rounding::degrees).toList();
  }

  public String text() {
    return edges().stream().map(Object::toString).collect(Collectors.joining(","));
  }
}
