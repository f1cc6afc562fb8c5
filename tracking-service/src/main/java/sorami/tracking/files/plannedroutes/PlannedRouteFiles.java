package sorami.tracking.files.plannedroutes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.w3c.dom.Element;
import sorami.tracking.files.Kml;
import sorami.tracking.files.Upload;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Fields;

/** Reads a route's waypoints from a QGroundControl .plan, GeoJSON or KML. */
public final class PlannedRouteFiles {
  static final int MAX_WAYPOINTS = 2000;

  /** The MAV_CMD codes that fly to a position: waypoints, loiters, take-offs and landings. */
  private static final Set<Integer> FLY_TO = Set.of(16, 17, 18, 19, 21, 22, 31, 82, 84, 85);

  private static final int RETURN_TO_LAUNCH = 20;

  private PlannedRouteFiles() {}

  public static List<Coordinate> read(byte[] body) {
    Upload upload = Upload.of(body);
    List<Coordinate> all =
        upload instanceof Upload.OfJson json
            ? fromJson(json.root())
            : fromKml(((Upload.OfKml) upload).root());
    List<Coordinate> waypoints =
        IntStream.range(0, all.size())
            .filter(i -> i == 0 || !all.get(i).equals2D(all.get(i - 1)))
            .mapToObj(all::get)
            .toList();
    if (waypoints.size() < 2 || waypoints.size() > MAX_WAYPOINTS) {
      throw ErrorCode.WAYPOINT_COUNT.refusal(MAX_WAYPOINTS, waypoints.size());
    }
    return waypoints;
  }

  /** Lines are joined in order. A file with none is read as its pins. */
  private static List<Coordinate> fromKml(Element root) {
    List<Element> lines = Kml.all(root, "LineString");
    return (lines.isEmpty() ? Kml.all(root, "Point") : lines)
        .stream().flatMap(part -> Kml.coordinates(part).stream()).toList();
  }

  private static List<Coordinate> fromJson(JsonNode root) {
    if (root.has("mission")) {
      return fromPlan(root.get("mission"));
    }
    Map<String, List<Coordinate>> found = new HashMap<>();
    for (JsonNode geometry : root.findParents("coordinates")) {
      JsonNode coordinates = geometry.get("coordinates");
      String type = geometry.path("type").asText();
      Stream<JsonNode> positions =
          switch (type) {
            case "Point" -> Stream.of(coordinates);
            case "LineString" -> coordinates.valueStream();
            case "MultiLineString" -> coordinates.valueStream().flatMap(JsonNode::valueStream);
            default -> Stream.empty();
          };
      positions
          .map(GeoJson::position)
          .forEach(found.computeIfAbsent(type.replace("Multi", ""), key -> new ArrayList<>())::add);
    }
    return found.getOrDefault("LineString", found.getOrDefault("Point", List.of()));
  }

  private static List<Coordinate> fromPlan(JsonNode mission) {
    List<Coordinate> home = latFirst(mission.path("plannedHomePosition"), 0).toList();
    return Stream.concat(
            home.stream(),
            mission.path("items").valueStream().flatMap(item -> fromItem(item, home)))
        .toList();
  }

  private static Stream<Coordinate> fromItem(JsonNode item, List<Coordinate> home) {
    if (item.has("TransectStyleComplexItem")) {
      return item.at("/TransectStyleComplexItem/Items")
          .valueStream()
          .flatMap(part -> fromItem(part, home));
    }
    if (item.has("landCoordinate")) {
      return Stream.of("landingApproachCoordinate", "loiterCoordinate", "landCoordinate")
          .flatMap(field -> latFirst(item.path(field), 0));
    }
    if (item.has("complexItemType")) {
      throw ErrorCode.PLAN_ITEM_WITHOUT_WAYPOINTS.refusal(item.get("complexItemType").asText());
    }
    int command =
        Fields.number(item, "command", 0, 65_535)
            .orElseThrow(() -> ErrorCode.PLAN_ITEM_WITHOUT_COMMAND.refusal())
            .intValue();
    if (command == RETURN_TO_LAUNCH) {
      return home.stream();
    }
    return !FLY_TO.contains(command)
        ? Stream.empty()
        : item.has("coordinate")
            ? latFirst(item.get("coordinate"), 0)
            : latFirst(item.path("params"), 4);
  }

  /** 0, 0 and null both mean "where the aircraft is". */
  private static Stream<Coordinate> latFirst(JsonNode values, int index) {
    JsonNode lat = values.path(index);
    JsonNode lon = values.path(index + 1);
    if (isUnset(lat) && isUnset(lon)) {
      return Stream.empty();
    }
    if (!lat.isNumber() || !lon.isNumber()) {
      throw ErrorCode.PLAN_BAD_POSITION.refusal();
    }
    return Stream.of(Shapes.coordinate(lon.doubleValue(), lat.doubleValue()));
  }

  private static boolean isUnset(JsonNode value) {
    return value.isMissingNode()
        || value.isNull()
        || (value.isNumber() && value.doubleValue() == 0);
  }
}
