package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.w3c.dom.Element;
import sorami.tracking.files.Kml;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.json.Json;

/** A zone for each KML placemark that has polygons. Pins and lines are passed over. */
final class KmlZones {
  private KmlZones() {}

  static List<Supplier<Optional<ObjectNode>>> parts(Element root) {
    return Kml.all(root, "Placemark").stream()
        .filter(placemark -> !Kml.all(placemark, "Polygon").isEmpty())
        .<Supplier<Optional<ObjectNode>>>map(placemark -> () -> Optional.of(zone(placemark)))
        .toList();
  }

  private static ObjectNode zone(Element placemark) {
    ObjectNode zone =
        Json.MAPPER.createObjectNode().put("name", Kml.text(placemark, "name").orElse(""));
    for (Element polygon : Kml.all(placemark, "Polygon")) {
      List<List<Coordinate>> rings =
          Stream.of("outerBoundaryIs", "innerBoundaryIs")
              .flatMap(side -> Kml.all(polygon, side).stream())
              .flatMap(boundary -> Kml.all(boundary, "LinearRing").stream())
              .map(Kml::coordinates)
              .toList();
      ObjectNode volume = zone.withArrayProperty("volumes").addObject();
      volume.set("geometry", GeoJson.of(Shapes.polygon(rings)));
      // A polygon that is raised off the ground draws the zone's ceiling.
      String mode = Kml.text(polygon, "altitudeMode").orElse("");
      double topM = rings.get(0).stream().mapToDouble(Coordinate::getZ).max().orElse(0);
      if (topM > 0 && (mode.equals("absolute") || mode.equals("relativeToGround"))) {
        volume
            .put("ceilingM", topM)
            .put("ceilingReference", mode.equals("absolute") ? "msl" : "agl");
      }
    }
    for (Element span : Kml.all(placemark, "TimeSpan")) {
      zone.withArrayProperty("periods")
          .addObject()
          .put("from", Kml.text(span, "begin").orElse(null))
          .put("until", Kml.text(span, "end").orElse(null));
    }
    return zone;
  }
}
