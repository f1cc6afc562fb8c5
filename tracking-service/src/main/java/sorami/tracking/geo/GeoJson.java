package sorami.tracking.geo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import sorami.core.geo.Rounding;
import sorami.tracking.http.Problem;

/** Reads and writes GeoJSON geometries, with refusals that a user can act on. */
public final class GeoJson {
  private GeoJson() {}

  /** The area of a Polygon or MultiPolygon, or of all those in a feature or collection. */
  public static Geometry area(JsonNode json) {
    List<Geometry> polygons = new ArrayList<>();
    collect(json, polygons);
    if (polygons.isEmpty()) {
      throw Problem.badRequest("The GeoJSON has no polygon.");
    }
    return polygons.size() == 1 ? polygons.get(0) : OverlayNGRobust.union(polygons);
  }

  private static void collect(JsonNode json, List<Geometry> polygons) {
    String type = json.path("type").asText("nothing");
    switch (type) {
      case "Polygon" -> polygons.add(polygon(json.path("coordinates")));
      case "MultiPolygon" ->
          json.path("coordinates").forEach(rings -> polygons.add(polygon(rings)));
      case "Feature" -> collect(json.path("geometry"), polygons);
      case "FeatureCollection" -> json.path("features").forEach(part -> collect(part, polygons));
      case "GeometryCollection" -> json.path("geometries").forEach(part -> collect(part, polygons));
      default ->
          throw Problem.badRequest(
              "An area must be a GeoJSON Polygon or MultiPolygon, not '" + type + "'.");
    }
  }

  private static Polygon polygon(JsonNode rings) {
    return Shapes.polygon(
        rings
            .valueStream()
            .map(ring -> ring.valueStream().map(GeoJson::position).toList())
            .toList());
  }

  public static Coordinate position(JsonNode pair) {
    if (!pair.path(0).isNumber() || !pair.path(1).isNumber()) {
      throw Problem.badRequest("A position must be [longitude, latitude], as two numbers.");
    }
    return Shapes.coordinate(pair.get(0).doubleValue(), pair.get(1).doubleValue());
  }

  /** A point as a Point, and an area as a MultiPolygon. */
  public static ObjectNode of(Geometry shape) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode coordinates =
        json.put("type", shape instanceof Point ? "Point" : "MultiPolygon").putArray("coordinates");
    if (shape instanceof Point point) {
      coordinates.add(point.getX()).add(point.getY());
    }
    for (int i = 0; i < shape.getNumGeometries(); i++) {
      if (shape.getGeometryN(i) instanceof Polygon polygon && !polygon.isEmpty()) {
        ArrayNode rings = coordinates.addArray();
        addRing(rings, polygon.getExteriorRing());
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
          addRing(rings, polygon.getInteriorRingN(hole));
        }
      }
    }
    return json;
  }

  private static void addRing(ArrayNode rings, Geometry ring) {
    ArrayNode corners = rings.addArray();
    for (Coordinate corner : ring.getCoordinates()) {
      corners.addArray().add(Rounding.degrees(corner.x)).add(Rounding.degrees(corner.y));
    }
  }
}
