package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sorami.tracking.files.Upload;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.registry.zones.ZoneInput;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Fields;
import sorami.tracking.support.json.Json;

/** Turns a file of any of the four formats into zone definitions, as {@code POST /zones} takes. */
public final class ZoneFiles {
  static final int MAX_ZONES = 2000;

  private ZoneFiles() {}

  public static List<Zone> read(byte[] body, String org) {
    Upload upload = Upload.of(body);
    List<Supplier<Optional<ObjectNode>>> parts =
        upload instanceof Upload.OfKml kml
            ? KmlZones.parts(kml.root())
            : jsonParts(((Upload.OfJson) upload).root());
    if (parts.size() > MAX_ZONES) {
      throw ErrorCode.TOO_MANY_ZONES.refusal(MAX_ZONES);
    }
    List<Zone> zones = new ArrayList<>();
    int volumes = 0;
    for (int number = 1; number <= parts.size(); number++) {
      String name = "Zone " + number;
      String given = "";
      try {
        Optional<ObjectNode> definition = parts.get(number - 1).get();
        if (definition.isPresent()) {
          given = definition.get().path("name").asText("");
          definition.get().put("name", given.isBlank() ? name : given);
          name += given.isBlank() ? "" : " (" + given + ")";
          volumes += definition.get().path("volumes").size();
          if (volumes > ZoneInput.MAX_VOLUMES) {
            throw ErrorCode.TOO_MANY_VOLUMES.refusal(ZoneInput.MAX_VOLUMES);
          }
          zones.add(ZoneInput.parse(UUID.randomUUID(), org, definition.get()));
        }
      } catch (Refusal refusal) {
        throw refusal.within(
            "Nothing was imported. " + name + ": ",
            Map.of("zoneNumber", number, "zoneName", given));
      }
    }
    if (zones.isEmpty()) {
      throw ErrorCode.NO_ZONES.refusal();
    }
    return zones;
  }

  private static List<Supplier<Optional<ObjectNode>>> jsonParts(JsonNode root) {
    JsonNode metadata = root.path("metadata");
    ObjectNode validity = Json.MAPPER.createObjectNode();
    // Not used, but a file whose header is wrong is refused.
    Fields.time(metadata, "issued");
    Fields.time(metadata, "validFrom").ifPresent(time -> validity.put("from", time.toString()));
    Fields.time(metadata, "validTo").ifPresent(time -> validity.put("until", time.toString()));
    JsonNode list =
        root.isArray()
            ? root
            : root.has("UASZoneList") ? root.get("UASZoneList") : root.get("features");
    return (list == null ? Stream.of(root) : list.valueStream())
        .<Supplier<Optional<ObjectNode>>>map(
            part -> () -> definition(part).map(zone -> within(zone, validity)))
        .toList();
  }

  private static Optional<ObjectNode> definition(JsonNode part) {
    if (part.path("geometry").isArray()) {
      return EurocaeZones.ed269(part);
    }
    return part.path("geometry").findValue("layer") != null
        ? EurocaeZones.ed318(part)
        : Optional.of(geoJson(part));
  }

  private static ObjectNode within(ObjectNode zone, ObjectNode validity) {
    if (zone.path("periods").isEmpty() && !validity.isEmpty()) {
      zone.putArray("periods").add(validity);
    }
    return zone;
  }

  /** Plain GeoJSON. A feature's properties may give what a volume, a period or a zone has. */
  private static ObjectNode geoJson(JsonNode feature) {
    ObjectNode properties =
        feature.path("properties") instanceof ObjectNode given
            ? given
            : Json.MAPPER.createObjectNode();
    ObjectNode zone = properties.deepCopy().retain("exempt");
    properties
        .propertyStream()
        .filter(
            field ->
                field.getValue().isTextual()
                    && field.getKey().matches("(?i).*(name|title|名称|名前|名)"))
        .min(Comparator.comparing(field -> !field.getKey().equalsIgnoreCase("name")))
        .ifPresent(field -> zone.set("name", field.getValue()));
    ObjectNode volume =
        properties
            .deepCopy()
            .retain("radiusM", "floorM", "floorReference", "ceilingM", "ceilingReference");
    if (!volume.has("radiusM") && properties.has("radius")) {
      volume.set("radiusM", properties.get("radius"));
    }
    zone.putArray("volumes")
        .add(volume.set("geometry", feature.has("geometry") ? feature.get("geometry") : feature));
    ObjectNode period = properties.deepCopy().retain("from", "until");
    if (!period.isEmpty()) {
      zone.putArray("periods").add(period);
    }
    return zone;
  }
}
