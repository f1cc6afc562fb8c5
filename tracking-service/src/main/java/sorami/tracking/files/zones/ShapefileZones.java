package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sorami.maps.text.CsvTable;
import sorami.tracking.files.uploads.Naming;
import sorami.tracking.files.uploads.Shapefile;
import sorami.tracking.support.input.LeftOut;
import sorami.tracking.support.json.Json;

/** A zone for each polygon record of a Shapefile. */
final class ShapefileZones {
  private static final int FIELD_NAME_LENGTH = 10;

  private ShapefileZones() {}

  static Stream<Part> part(String file, Shapefile.Shape shape, LeftOut.Notes leftOut) {
    Runnable leaveOut =
        () ->
            leftOut.add(
                file,
                Part.label(Naming.ofZone(shape.properties()), shape.number()),
                LeftOut.Reason.NO_AREA);
    if (shape.polygons().isEmpty()) {
      leaveOut.run();
      return Stream.empty();
    }
    return Stream.of(
        Part.of(
            file,
            shape.properties(),
            () -> {
              Optional<ObjectNode> geometry =
                  Part.geometry(
                      shape.polygons().stream()
                          .map(rings -> rings.stream().map(Shapefile::corners).toList())
                          .toList());
              if (geometry.isEmpty()) {
                leaveOut.run();
              }
              return geometry.map(area -> zone(area, shape.properties()));
            }));
  }

  /**
   * The table may have the limits and times that GeoJSON's properties may, under names cut to its
   * length.
   */
  private static ObjectNode zone(ObjectNode geometry, Map<String, String> row) {
    ObjectNode zone = Json.MAPPER.createObjectNode();
    ObjectNode volume = zone.putArray("volumes").addObject().set("geometry", geometry);
    for (String field : List.of("floorM", "floorReference", "ceilingM", "ceilingReference")) {
      String value =
          row.getOrDefault(
              CsvTable.plain(field.substring(0, Math.min(field.length(), FIELD_NAME_LENGTH))), "");
      // A number that is not set is written as stars.
      if (!value.matches("\\**")) {
        volume.put(field, value);
      }
    }
    KmlTimes.period(row.getOrDefault("from", ""), row.getOrDefault("until", ""))
        .ifPresent(period -> zone.putArray("periods").add(period));
    return zone;
  }
}
