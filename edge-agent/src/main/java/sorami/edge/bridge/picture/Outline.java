package sorami.edge.bridge.picture;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import sorami.core.geo.LatLon;

/**
 * One area of an active zone.
 *
 * @param heights its floor and ceiling, in words
 * @param corners of a closed ring, or the centre of a circle
 */
public record Outline(
    String id, String name, String heights, List<LatLon> corners, @Nullable Double radiusM) {
  /** So that one fits in a datagram with room to spare. */
  private static final int MOST_CORNERS = 200;

  /** Of a zone as the API gives it. Holes are left out, which errs on the safe side. */
  public static List<Outline> of(JsonNode zone) {
    List<Outline> all = new ArrayList<>();
    for (JsonNode volume :
        zone.path("active").asBoolean() ? zone.path("volumes") : List.<JsonNode>of()) {
      JsonNode coordinates = volume.at("/geometry/coordinates");
      String type = volume.at("/geometry/type").asText();
      String heights =
          Stream.of("floor", "ceiling")
              .filter(limit -> volume.has(limit + "M"))
              .map(
                  limit ->
                      "%s %d m %s"
                          .formatted(
                              limit,
                              Math.round(volume.get(limit + "M").asDouble()),
                              volume
                                  .path(limit + "Reference")
                                  .asText("agl")
                                  .toUpperCase(Locale.ROOT)))
              .collect(Collectors.joining(", "));
      for (JsonNode part : type.equals("MultiPolygon") ? coordinates : List.of(coordinates)) {
        boolean circle = type.equals("Point");
        all.add(
            new Outline(
                zone.path("id").asText() + "." + all.size(),
                zone.path("name").asText(),
                heights,
                circle
                    ? List.of(new LatLon(part.path(1).asDouble(), part.path(0).asDouble()))
                    : ring(part.path(0)),
                circle ? volume.path("radiusM").asDouble() : null));
      }
    }
    return all.stream().filter(outline -> !outline.corners().isEmpty()).toList();
  }

  private static List<LatLon> ring(JsonNode positions) {
    CoordinateList drawn = new CoordinateList();
    positions.forEach(
        at -> drawn.add(new Coordinate(at.path(0).asDouble(), at.path(1).asDouble()), false));
    drawn.closeRing();
    Coordinate[] corners = drawn.toCoordinateArray();
    for (double degrees = 1e-6; corners.length > MOST_CORNERS; degrees *= 1.5) {
      corners =
          DouglasPeuckerSimplifier.simplify(
                  new GeometryFactory().createLineString(drawn.toCoordinateArray()), degrees)
              .getCoordinates();
    }
    return Stream.of(corners).map(corner -> new LatLon(corner.y, corner.x)).toList();
  }
}
