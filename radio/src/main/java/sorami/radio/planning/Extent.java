package sorami.radio.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.geo.Rounding;

/** A rectangle of the map, in degrees. */
record Extent(double west, double south, double east, double north) {
  static final Parameter BBOX =
      Parameter.text(
          "bbox", "", "west,south,east,north in degrees; by default all that the stations reach");

  static Optional<Extent> in(Given given) {
    return given.optionalText(BBOX).map(Extent::parse);
  }

  static Extent at(LatLon point) {
    return new Extent(point.lon(), point.lat(), point.lon(), point.lat());
  }

  static Extent of(List<LatLon> points) {
    return points.stream().map(Extent::at).reduce(Extent::union).orElseThrow();
  }

  private static Extent parse(String text) {
    double[] edges;
    try {
      edges = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw BadInputException.notABox(BBOX);
    }
    if (edges.length != 4
        || !new LatLon(edges[1], edges[0]).isOnEarth()
        || !new LatLon(edges[3], edges[2]).isOnEarth()
        || edges[0] >= edges[2]
        || edges[1] >= edges[3]) {
      throw BadInputException.notABox(BBOX);
    }
    return new Extent(edges[0], edges[1], edges[2], edges[3]);
  }

  Extent union(Extent other) {
    return new Extent(
        Math.min(west, other.west),
        Math.min(south, other.south),
        Math.max(east, other.east),
        Math.max(north, other.north));
  }

  Extent padded(double metres) {
    double lat = metres / LatLon.METRES_PER_DEGREE;
    double lon = metres / Offset.metresPerDegreeEast((south + north) / 2);
    return new Extent(
        Math.max(-180, west - lon),
        Math.max(-90, south - lat),
        Math.min(180, east + lon),
        Math.min(90, north + lat));
  }

  double widthM() {
    return (east - west) * Offset.metresPerDegreeEast((south + north) / 2);
  }

  double heightM() {
    return (north - south) * LatLon.METRES_PER_DEGREE;
  }

  double longerSideM() {
    return Math.max(widthM(), heightM());
  }

  /** The point that lies these shares of the way from the north-west corner. */
  LatLon point(double across, double down) {
    return new LatLon(north - down * (north - south), west + across * (east - west));
  }

  /** The middles of so many cells, row by row from the north-west. */
  List<LatLon> middles(int columns, int rows) {
    return IntStream.range(0, columns * rows)
        .mapToObj(i -> middle(i % columns, columns, i / columns, rows))
        .toList();
  }

  private LatLon middle(int column, int columns, int row, int rows) {
    return point((column + 0.5) / columns, (row + 0.5) / rows);
  }

  double distanceM(LatLon to) {
    return to.distanceM(
        new LatLon(
            Math.max(south, Math.min(north, to.lat())), Math.max(west, Math.min(east, to.lon()))));
  }

  List<Double> edges() {
    return Stream.of(west, south, east, north).map(Rounding::degrees).toList();
  }
}
