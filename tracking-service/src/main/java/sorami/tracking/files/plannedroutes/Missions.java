package sorami.tracking.files.plannedroutes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import sorami.maps.text.CsvTable;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Fields;
import sorami.tracking.support.input.LeftOut.Reason;

/** MAVLink missions: QGroundControl's .plan and Mission Planner's .waypoints. */
final class Missions {
  static final Pattern WAYPOINTS_HEADING = Pattern.compile("QGC[ \t,;]+WPL");

  /** The MAV_CMD codes that fly to a position: waypoints, loiters, take-offs and landings. */
  private static final Set<Integer> FLY_TO = Set.of(16, 17, 18, 19, 21, 22, 31, 36, 82, 84, 85, 94);

  /** The MAV_FRAME codes in which a position is in degrees. */
  private static final Set<Integer> GLOBAL_FRAMES = Set.of(0, 2, 3, 5, 6, 10, 11);

  private static final int RETURN_TO_LAUNCH = 20;
  private static final int JUMP = 177;
  private static final int COLUMNS = 12;

  private Missions() {}

  /**
   * Each row is a number, a flag, a frame, a command, four parameters, a position, a height and a
   * flag. The first is home.
   */
  static List<Coordinate> fromWaypoints(String text, Skip skip) {
    List<String> lines = text.lines().toList();
    List<Coordinate> route = new ArrayList<>();
    List<Coordinate> home = List.of();
    boolean begun = false;
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n).replace("\"", "").strip();
      if (!begun || line.matches("[\\s,;]*|#.*")) {
        begun |= WAYPOINTS_HEADING.matcher(line).lookingAt();
        continue;
      }
      String separator =
          line.contains("\t")
              ? "\t+"
              : line.contains(";") ? ";" : line.matches("\\d+ *,.*") ? "," : " +";
      double[] cells = Stream.of(line.split(separator, -1)).mapToDouble(CsvTable::number).toArray();
      boolean whole =
          cells.length >= COLUMNS
              && Arrays.stream(cells).skip(COLUMNS).allMatch(Double::isNaN)
              && cells[3] == Math.rint(cells[3]);
      int command = whole ? (int) cells[3] : 0;
      boolean flies =
          whole && (cells[0] == 0 || FLY_TO.contains(command)) && !(cells[8] == 0 && cells[9] == 0);
      if (!whole
          || (flies
              && (Double.isNaN(cells[8] + cells[9]) || !GLOBAL_FRAMES.contains((int) cells[2])))) {
        throw ErrorCode.WAYPOINT_UNREADABLE.refusal(n + 1);
      }
      if (flies) {
        route.add(Shapes.coordinate(cells[9], cells[8]));
        home = cells[0] == 0 ? List.copyOf(route) : home;
      } else if (command == RETURN_TO_LAUNCH) {
        route.addAll(home);
      } else if (command == JUMP) {
        skip.add("DO_JUMP " + (int) cells[0], Reason.JUMP);
      }
    }
    return route;
  }

  static List<Coordinate> fromPlan(JsonNode root, Skip skip) {
    JsonNode mission = root.path("mission");
    if (!root.at("/geoFence/polygons").isEmpty() || !root.at("/geoFence/circles").isEmpty()) {
      skip.add("geoFence", Reason.NOT_THE_ROUTE);
    }
    if (!root.at("/rallyPoints/points").isEmpty()) {
      skip.add("rallyPoints", Reason.NOT_THE_ROUTE);
    }
    mission
        .path("items")
        .valueStream()
        .filter(item -> item.path("command").asInt() == JUMP)
        .forEach(item -> skip.add("DO_JUMP", Reason.JUMP));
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
