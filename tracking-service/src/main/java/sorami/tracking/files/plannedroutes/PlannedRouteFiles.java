package sorami.tracking.files.plannedroutes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import sorami.tracking.files.uploads.KmlLinks;
import sorami.tracking.files.uploads.Upload;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.input.LeftOut;

/** Reads a route's waypoints from what flight planners write. */
public final class PlannedRouteFiles {
  static final int MAX_WAYPOINTS = 2000;

  private PlannedRouteFiles() {}

  /**
   * Of a zip, the first file with a route counts. DJI's flown one comes before the template that it
   * was made from.
   */
  public static List<Coordinate> read(byte[] body, LeftOut.Notes leftOut) {
    List<Upload> uploads = new ArrayList<>(Upload.all(body, leftOut));
    uploads.sort(
        Comparator.comparing(upload -> !upload.file().toLowerCase(Locale.ROOT).endsWith(".wpml")));
    KmlLinks.of(uploads, leftOut);
    List<Coordinate> route = List.of();
    for (Upload upload : uploads) {
      if (route.size() >= 2) {
        boolean template =
            upload instanceof Upload.OfXml xml
                && XmlRoutes.isWpml(xml.root())
                && upload.file().endsWith("template.kml");
        leftOut.add(
            upload.file(),
            "",
            template ? LeftOut.Reason.SAME_CONTENT : LeftOut.Reason.NOT_THE_ROUTE);
        continue;
      }
      try {
        route =
            withoutRepeats(
                waypoints(upload, (name, reason) -> leftOut.add(upload.file(), name, reason)));
      } catch (Refusal refusal) {
        throw Upload.in(upload.file(), refusal);
      }
      if (route.size() < 2) {
        leftOut.add(upload.file(), "", LeftOut.Reason.NOT_THE_ROUTE);
      }
    }
    if (route.size() < 2 || route.size() > MAX_WAYPOINTS) {
      throw leftOut.naming(ErrorCode.WAYPOINT_COUNT.refusal(MAX_WAYPOINTS, route.size()));
    }
    return route;
  }

  private static List<Coordinate> withoutRepeats(List<Coordinate> all) {
    return IntStream.range(0, all.size())
        .filter(i -> i == 0 || !all.get(i).equals2D(all.get(i - 1)))
        .mapToObj(all::get)
        .toList();
  }

  private static List<Coordinate> waypoints(Upload upload, Skip skip) {
    if (upload instanceof Upload.OfXml xml) {
      return XmlRoutes.read(xml.root(), skip);
    }
    if (upload instanceof Upload.OfJson json) {
      return json.root().has("mission")
          ? Missions.fromPlan(json.root(), skip)
          : fromGeoJson(json.root(), skip);
    }
    if (!(upload instanceof Upload.OfText table)) {
      return List.of();
    }
    if (Missions.WAYPOINTS_HEADING.matcher(table.text()).find()) {
      return Missions.fromWaypoints(table.text(), skip);
    }
    return CsvRoutes.read(table.text())
        .orElseGet(
            () -> {
              if (upload.file().isEmpty()) {
                throw ErrorCode.ROUTE_FORMAT_UNKNOWN.refusal();
              }
              return List.of();
            });
  }

  /** Lines are joined in order. A file with none is read as its points. */
  private static List<Coordinate> fromGeoJson(JsonNode root, Skip skip) {
    GeoJson.checkDatum(root);
    List<JsonNode> geometries = root.findParents("coordinates");
    String wanted =
        geometries.stream()
                .anyMatch(geometry -> geometry.path("type").asText().endsWith("LineString"))
            ? "LineString"
            : "Point";
    List<Coordinate> route = new ArrayList<>();
    int number = 0;
    for (JsonNode geometry : geometries) {
      number++;
      JsonNode coordinates = geometry.get("coordinates");
      String type = geometry.path("type").asText();
      if (!type.equals(wanted) && !type.equals("Multi" + wanted)) {
        skip.add(type + " " + number, LeftOut.Reason.NOT_THE_ROUTE);
        continue;
      }
      Stream<JsonNode> positions =
          switch (type) {
            case "Point" -> Stream.of(coordinates);
            case "MultiLineString" -> coordinates.valueStream().flatMap(JsonNode::valueStream);
            default -> coordinates.valueStream();
          };
      positions.map(GeoJson::position).forEach(route::add);
    }
    return route;
  }
}
