package sorami.tracking.support.geo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import sorami.core.geo.Rounding;
import sorami.tracking.support.errors.ErrorCode;

/** Reads and writes GeoJSON geometries, with refusals that a user can act on. */
public final class GeoJson {
  private GeoJson() {}

  /** The area of a Polygon or MultiPolygon, or of all those in a feature or collection. */
  public static Geometry area(JsonNode json) {
    return area(json, Shapes::polygon);
  }

  /** The same for what is already stored, which is mended if it is not valid. */
  public static Geometry storedArea(JsonNode json) {
    return area(json, Shapes::enclosedBy);
  }

  private static Geometry area(JsonNode json, Function<List<List<Coordinate>>, Polygon> maker) {
    List<Geometry> polygons =
        polygons(json).stream().<Geometry>map(rings -> maker.apply(corners(rings))).toList();
    if (polygons.isEmpty()) {
      throw ErrorCode.NO_POLYGON.refusal();
    }
    return Shapes.union(polygons);
  }

  /** A point or an area as a bare Point, Polygon or MultiPolygon, with its numbers as written. */
  public static ObjectNode bare(JsonNode json) {
    ObjectNode bare = JsonNodeFactory.instance.objectNode();
    if (isPoint(json)) {
      return bare.put("type", "Point").set("coordinates", barePosition(json.path("coordinates")));
    }
    ArrayNode all = bare.arrayNode();
    for (JsonNode rings : polygons(json)) {
      ArrayNode polygon = all.addArray();
      rings.forEach(
          ring ->
              polygon.addArray().addAll(ring.valueStream().map(GeoJson::barePosition).toList()));
    }
    boolean single = all.size() == 1 && !json.path("type").asText().equals("MultiPolygon");
    return bare.put("type", single ? "Polygon" : "MultiPolygon")
        .set("coordinates", single ? all.get(0) : all);
  }

  /**
   * Older files may name their system. The Tokyo datum is 450 m off, and its degrees look like any
   * others.
   */
  public static void checkDatum(JsonNode root) {
    String crs = root.at("/crs/properties/name").asText();
    if (!crs.isEmpty() && !crs.matches("(?s).*\\b(CRS84h?|4326|4979|4612|6668|6667|6697|4258)")) {
      throw ErrorCode.NOT_IN_DEGREES.refusal();
    }
  }

  public static boolean isPoint(JsonNode json) {
    return json.path("type").asText().equals("Point");
  }

  /** Longitude, latitude and any height. */
  private static JsonNode barePosition(JsonNode position) {
    ArrayNode bare =
        JsonNodeFactory.instance.arrayNode(3).add(position.get(0)).add(position.get(1));
    JsonNode height = position.path(2);
    return height.isNumber() && Double.isFinite(height.doubleValue()) ? bare.add(height) : bare;
  }

  /** Each as its list of rings. */
  private static List<JsonNode> polygons(JsonNode json) {
    List<JsonNode> polygons = new ArrayList<>();
    collect(json, polygons);
    return polygons;
  }

  private static void collect(JsonNode json, List<JsonNode> polygons) {
    String type = json.path("type").asText("nothing");
    switch (type) {
      case "Polygon" -> polygons.add(json.path("coordinates"));
      case "MultiPolygon" -> json.path("coordinates").forEach(polygons::add);
      case "Feature" -> collect(json.path("geometry"), polygons);
      case "FeatureCollection" -> json.path("features").forEach(part -> collect(part, polygons));
      case "GeometryCollection" -> json.path("geometries").forEach(part -> collect(part, polygons));
      default -> throw ErrorCode.NOT_AN_AREA.refusal(type);
    }
  }

  public static List<List<Coordinate>> corners(JsonNode rings) {
    return rings
        .valueStream()
        .map(ring -> ring.valueStream().map(GeoJson::position).toList())
        .toList();
  }

  public static Coordinate position(JsonNode pair) {
    if (!pair.path(0).isNumber() || !pair.path(1).isNumber()) {
      throw ErrorCode.BAD_POSITION.refusal();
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
