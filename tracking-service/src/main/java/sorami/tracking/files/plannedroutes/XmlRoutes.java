package sorami.tracking.files.plannedroutes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.w3c.dom.Element;
import sorami.maps.text.CsvTable;
import sorami.tracking.files.uploads.Kml;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.LeftOut;

/** Routes in KML, in DJI's WPML, which extends it, and in GPX. */
final class XmlRoutes {
  private XmlRoutes() {}

  static boolean isWpml(Element root) {
    return !Kml.all(root, "missionConfig").isEmpty() || !Kml.all(root, "index").isEmpty();
  }

  static List<Coordinate> read(Element root, Skip skip) {
    return root.getLocalName().equals("gpx") ? fromGpx(root, skip) : fromKml(root, skip);
  }

  /** Lines are joined in order. A file with none is read as its pins. */
  private static List<Coordinate> fromKml(Element root, Skip skip) {
    List<Element> lines =
        Kml.all(root, "*").stream()
            .filter(part -> part.getLocalName().matches("LineString|Track"))
            .toList();
    List<Element> parts = lines.isEmpty() ? pins(root) : lines;
    Set<Element> used = Set.copyOf(parts);
    int number = 0;
    for (Element placemark : Kml.all(root, "Placemark")) {
      number++;
      if (Kml.all(placemark, "*").stream().noneMatch(used::contains)) {
        skip.add(Kml.label(placemark, number), LeftOut.Reason.NOT_THE_ROUTE);
      }
    }
    return parts.stream().flatMap(part -> Kml.coordinates(part).stream()).toList();
  }

  /** DJI numbers the waypoints of each folder. */
  private static List<Element> pins(Element root) {
    List<Element> points = Kml.all(root, "Point");
    if (!isWpml(root)) {
      return points;
    }
    return points.stream()
        .collect(
            Collectors.groupingBy(
                point -> point.getParentNode().getParentNode(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .flatMap(
            folder ->
                folder.stream()
                    .sorted(
                        Comparator.comparingDouble(
                            point ->
                                Kml.text((Element) point.getParentNode(), "index")
                                    .map(CsvTable::number)
                                    .orElse(0.0))))
        .toList();
  }

  /** Its routes, or else its tracks, or else its waypoints. */
  private static List<Coordinate> fromGpx(Element root, Skip skip) {
    List<Coordinate> route = new ArrayList<>();
    for (String kind : List.of("rte", "trk", "wpt")) {
      boolean wanted = route.isEmpty();
      int number = 0;
      for (Element part : Kml.all(root, kind)) {
        number++;
        if (wanted) {
          (kind.equals("wpt") ? List.of(part) : Kml.all(part, kind + "pt"))
              .forEach(point -> route.add(position(point)));
        } else {
          skip.add(Kml.label(part, number), LeftOut.Reason.NOT_THE_ROUTE);
        }
      }
    }
    return route;
  }

  private static Coordinate position(Element point) {
    double lat = CsvTable.number(point.getAttribute("lat"));
    double lon = CsvTable.number(point.getAttribute("lon"));
    if (Double.isNaN(lat + lon) || (lat == 0 && lon == 0)) {
      throw ErrorCode.PLAN_BAD_POSITION.refusal();
    }
    return Shapes.coordinate(lon, lat);
  }
}
