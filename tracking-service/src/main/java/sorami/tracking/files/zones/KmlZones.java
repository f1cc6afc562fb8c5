package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.w3c.dom.Element;
import sorami.tracking.files.uploads.Kml;
import sorami.tracking.files.uploads.KmlLinks;
import sorami.tracking.files.uploads.Upload;
import sorami.tracking.support.input.LeftOut;
import sorami.tracking.support.json.Json;

/** A zone for each KML placemark that has polygons. */
final class KmlZones {
  private KmlZones() {}

  static List<Part> parts(Upload.OfXml kml, KmlLinks links, LeftOut.Notes leftOut) {
    List<Part> parts = new ArrayList<>();
    int number = 0;
    for (Element placemark : Kml.all(kml.root(), "Placemark")) {
      String label = Kml.label(placemark, ++number);
      List<Element> areas =
          Stream.concat(
                  Kml.all(placemark, "Polygon").stream(),
                  Kml.all(placemark, "LinearRing").stream()
                      .filter(ring -> !ring.getParentNode().getLocalName().endsWith("BoundaryIs")))
              .toList();
      Runnable leaveOut = () -> leftOut.add(kml.file(), label, LeftOut.Reason.NO_AREA);
      if (areas.isEmpty()) {
        leaveOut.run();
        continue;
      }
      // A pin beside a polygon only carries its label.
      if (!Kml.all(placemark, "LineString").isEmpty()) {
        leftOut.add(kml.file(), label + " (LineString)", LeftOut.Reason.NO_AREA);
      }
      parts.add(
          new Part(
              kml.file(),
              Kml.name(placemark),
              "",
              () -> zone(areas, links.waysTo(placemark), leaveOut)));
    }
    for (String kind : List.of("GroundOverlay", "PhotoOverlay", "ScreenOverlay")) {
      for (Element picture : Kml.all(kml.root(), kind)) {
        leftOut.add(kml.file(), Kml.label(picture, ++number), LeftOut.Reason.NO_AREA);
      }
    }
    if (number == 0 && Kml.all(kml.root(), "NetworkLink").isEmpty()) {
      leftOut.add(kml.file(), "", LeftOut.Reason.NO_AREA);
    }
    return parts;
  }

  private static Optional<ObjectNode> zone(
      List<Element> areas, List<List<Element>> ways, Runnable leaveOut) {
    ObjectNode zone = Json.MAPPER.createObjectNode();
    for (Element area : areas) {
      List<List<Coordinate>> rings =
          area.getLocalName().equals("LinearRing")
              ? List.of(Kml.coordinates(area))
              : Stream.of("outerBoundaryIs", "innerBoundaryIs")
                  .flatMap(side -> Kml.all(area, side).stream())
                  .flatMap(boundary -> Kml.all(boundary, "LinearRing").stream())
                  .map(Kml::coordinates)
                  .toList();
      Part.geometry(List.of(rings))
          .ifPresentOrElse(
              geometry -> {
                ObjectNode volume =
                    zone.withArrayProperty("volumes").addObject().set("geometry", geometry);
                // A polygon that is raised off the ground draws the zone's ceiling.
                String mode =
                    Kml.all(area, "altitudeMode").stream()
                        .map(one -> one.getTextContent().strip())
                        .findFirst()
                        .orElse("");
                double topM =
                    rings.get(0).stream()
                        .mapToDouble(Coordinate::getZ)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
                if (topM > 0 && (mode.equals("absolute") || mode.equals("relativeToGround"))) {
                  volume
                      .put("ceilingM", topM)
                      .put("ceilingReference", mode.equals("absolute") ? "msl" : "agl");
                }
              },
              leaveOut);
    }
    List<Optional<ObjectNode>> periods = ways.stream().map(KmlTimes::period).distinct().toList();
    if (periods.stream().allMatch(Optional::isPresent)) {
      periods.forEach(period -> zone.withArrayProperty("periods").add(period.orElseThrow()));
    }
    return Optional.of(zone).filter(made -> made.has("volumes"));
  }
}
