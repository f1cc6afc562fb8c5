package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import sorami.core.geo.Geoid;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Fields;
import sorami.tracking.support.json.Json;

/** The UAS geographical zones of EUROCAE ED-269 and of its successor, ED-318. */
final class EurocaeZones {
  private static final double METRES_PER_FOOT = 0.3048;

  private EurocaeZones() {}

  static Optional<ObjectNode> ed269(JsonNode source) {
    ObjectNode zone = Json.MAPPER.createObjectNode();
    for (JsonNode part : source.path("geometry")) {
      double unitM = unitM(part, "uomDimensions");
      JsonNode shape = part.path("horizontalProjection");
      ObjectNode volume = zone.withArrayProperty("volumes").addObject();
      if (shape.path("type").asText().equals("Circle")) {
        volume.putObject("geometry").put("type", "Point").set("coordinates", shape.get("center"));
        Fields.number(shape, "radius", 0, 2_000_000)
            .ifPresent(radius -> volume.put("radiusM", radius * unitM));
      } else {
        volume.set("geometry", shape);
      }
      limit(volume, "floor", part, "lowerLimit", "lowerVerticalReference", unitM);
      limit(volume, "ceiling", part, "upperLimit", "upperVerticalReference", unitM);
    }
    List<JsonNode> periods = Fields.list(source, "applicability");
    if (periods.stream()
        .noneMatch(period -> period.path("permanent").asText().equalsIgnoreCase("YES"))) {
      periods.forEach(period -> addPeriod(zone, period));
    }
    return restricting(zone, source.path("restriction"));
  }

  static Optional<ObjectNode> ed318(JsonNode feature) {
    JsonNode properties = feature.path("properties");
    JsonNode geometry = feature.path("geometry");
    ObjectNode zone = Json.MAPPER.createObjectNode();
    for (JsonNode part :
        geometry.has("geometries") ? Fields.list(geometry, "geometries") : List.of(geometry)) {
      ObjectNode volume = zone.withArrayProperty("volumes").addObject();
      volume
          .putObject("geometry")
          .put("type", part.path("type").asText())
          .set("coordinates", part.get("coordinates"));
      Fields.number(part.path("extent"), "radius", 0, 500_000)
          .ifPresent(radiusM -> volume.put("radiusM", radiusM));
      JsonNode layer = part.has("layer") ? part.get("layer") : geometry.path("layer");
      limit(volume, "floor", layer, "lower", "lowerReference", unitM(layer, "uom"));
      limit(volume, "ceiling", layer, "upper", "upperReference", unitM(layer, "uom"));
    }
    Fields.list(properties, "limitedApplicability").forEach(period -> addPeriod(zone, period));
    return restricting(zone, properties.path("type"));
  }

  private static Optional<ObjectNode> restricting(ObjectNode zone, JsonNode restriction) {
    return restriction.asText().equals("NO_RESTRICTION") ? Optional.empty() : Optional.of(zone);
  }

  static String name(JsonNode source) {
    JsonNode name = source.path("name").isArray() ? source.at("/name/0/text") : source.path("name");
    return name.asText(source.path("identifier").asText(""));
  }

  private static double unitM(JsonNode json, String field) {
    return switch (Fields.text(json, field).orElse("m").toLowerCase(Locale.ROOT)) {
      case "m" -> 1;
      case "ft" -> METRES_PER_FOOT;
      default -> throw ErrorCode.BAD_UNIT.refusal(field);
    };
  }

  private static void limit(
      ObjectNode volume,
      String name,
      JsonNode source,
      String valueField,
      String referenceField,
      double unitM) {
    Optional<Double> heightM =
        Fields.number(source, valueField, -3000, 1_000_000)
            .map(height -> Math.min(100_000, height * unitM));
    if (heightM.isEmpty()) {
      return;
    }
    String reference = Fields.text(source, referenceField).orElse("").toUpperCase(Locale.ROOT);
    double geoidM =
        switch (reference) {
          case "AGL", "AMSL" -> 0;
          case "WGS84" -> Geoid.heightM(firstCorner(volume.path("geometry").path("coordinates")));
          default -> throw ErrorCode.BAD_HEIGHT_REFERENCE.refusal(referenceField);
        };
    volume
        .put(name + "M", Rounding.measure(heightM.get() - geoidM))
        .put(name + "Reference", reference.equals("AGL") ? "agl" : "msl");
  }

  private static LatLon firstCorner(JsonNode coordinates) {
    return coordinates.path(0).isArray()
        ? firstCorner(coordinates.get(0))
        : Shapes.latLon(GeoJson.position(coordinates));
  }

  /** Hours that start or end at sunrise or sunset are taken as the whole day. */
  private static void addPeriod(ObjectNode zone, JsonNode source) {
    ObjectNode period = zone.withArrayProperty("periods").addObject();
    Fields.time(source, "startDateTime").ifPresent(time -> period.put("from", time.toString()));
    Fields.time(source, "endDateTime").ifPresent(time -> period.put("until", time.toString()));
    for (JsonNode daily :
        Fields.list(source, source.has("schedule") ? "schedule" : "dailyPeriod")) {
      ObjectNode hours = period.withArrayProperty("weekly").addObject();
      List<JsonNode> days = Fields.list(daily, "day");
      if (days.stream().noneMatch(day -> day.asText().equalsIgnoreCase("ANY"))) {
        hours.putArray("days").addAll(days);
      }
      Optional<String> start = Fields.text(daily, "startTime");
      Optional<String> end = Fields.text(daily, "endTime");
      if (start.isPresent() && end.isPresent()) {
        hours.put("start", start.get()).put("end", end.get());
      }
    }
  }
}
