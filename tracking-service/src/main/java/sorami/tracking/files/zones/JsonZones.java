package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.maps.text.CsvTable;
import sorami.tracking.files.uploads.Naming;
import sorami.tracking.files.uploads.Upload;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.input.Fields;
import sorami.tracking.support.input.LeftOut;
import sorami.tracking.support.json.Json;

/** The zones of a GeoJSON, ED-269 or ED-318 file. */
final class JsonZones {
  private final String file;
  private final LeftOut.Notes leftOut;
  private final ObjectNode validity = Json.MAPPER.createObjectNode();
  private boolean hasAreas;
  private boolean alone;

  private JsonZones(String file, LeftOut.Notes leftOut) {
    this.file = file;
    this.leftOut = leftOut;
  }

  static List<Part> parts(Upload.OfJson json, LeftOut.Notes leftOut) {
    return new JsonZones(json.file(), leftOut).parts(json.root());
  }

  private List<Part> parts(JsonNode root) {
    GeoJson.checkDatum(root);
    JsonNode metadata = root.path("metadata");
    // Not used, but a file whose header is wrong is refused.
    Fields.time(metadata, "issued");
    Fields.time(metadata, "validFrom").ifPresent(time -> validity.put("from", time.toString()));
    Fields.time(metadata, "validTo").ifPresent(time -> validity.put("until", time.toString()));
    JsonNode list =
        root.isArray()
            ? root
            : root.has("UASZoneList") ? root.get("UASZoneList") : root.get("features");
    List<JsonNode> features = list == null ? List.of(root) : list.valueStream().toList();
    // Alone in a file, a feature that is no area gets a refusal that says why.
    alone = file.isEmpty() && features.size() == 1;
    hasAreas =
        !file.isEmpty()
            || features.stream()
                .anyMatch(feature -> isEurocae(feature) || isArea(feature, geometry(feature)));
    return IntStream.range(0, features.size())
        .mapToObj(at -> part(features.get(at), at + 1))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Part> part(JsonNode feature, int number) {
    if (isEurocae(feature)) {
      boolean ed269 = feature.path("geometry").isArray();
      String name = EurocaeZones.name(ed269 ? feature : feature.path("properties"));
      return Optional.of(
          new Part(
              file,
              name,
              "",
              () ->
                  done(
                      (ed269 ? EurocaeZones.ed269(feature) : EurocaeZones.ed318(feature))
                          .map(JsonZones::mended),
                      Part.label(name, number),
                      LeftOut.Reason.NO_RESTRICTION)));
    }
    Map<String, String> texts = new HashMap<>();
    feature
        .path("properties")
        .forEachEntry(
            (key, value) -> {
              if (value.isTextual() || (value.isNumber() && key.equalsIgnoreCase("name"))) {
                texts.putIfAbsent(CsvTable.plain(key), value.asText());
              }
            });
    String label = Part.label(Naming.ofZone(texts), number);
    if (hasAreas && !isArea(feature, geometry(feature)) && !mayBeMistyped(geometry(feature))) {
      leftOut.add(file, feature.has("type") || file.isEmpty() ? label : "", LeftOut.Reason.NO_AREA);
      return Optional.empty();
    }
    return Optional.of(
        Part.of(file, texts, () -> done(geoJson(feature, label), label, LeftOut.Reason.NO_AREA)));
  }

  private Optional<ObjectNode> done(
      Optional<ObjectNode> zone, String label, LeftOut.Reason ifEmpty) {
    if (zone.isEmpty()) {
      leftOut.add(file, label, ifEmpty);
    } else if (zone.get().path("periods").isEmpty() && !validity.isEmpty()) {
      zone.get().putArray("periods").add(validity);
    }
    return zone;
  }

  private static boolean isEurocae(JsonNode feature) {
    return feature.path("geometry").isArray()
        || feature.path("geometry").findValue("layer") != null;
  }

  private static JsonNode geometry(JsonNode feature) {
    return feature.has("geometry") ? feature.get("geometry") : feature;
  }

  private static boolean isArea(JsonNode feature, JsonNode geometry) {
    return switch (geometry.path("type").asText()) {
      case "Polygon", "MultiPolygon" -> true;
      case "Point", "MultiPoint" -> radius(feature) != null;
      case "GeometryCollection" ->
          geometry.path("geometries").valueStream().anyMatch(part -> isArea(feature, part));
      default -> false;
    };
  }

  private static boolean mayBeMistyped(JsonNode geometry) {
    return geometry.has("coordinates")
        && !geometry.path("type").asText().matches("(Multi)?(Point|LineString)");
  }

  private static @Nullable JsonNode radius(JsonNode feature) {
    JsonNode properties = feature.path("properties");
    return Stream.of("radiusM", "radius")
        .filter(properties::hasNonNull)
        .map(properties::get)
        .findFirst()
        .orElse(null);
  }

  /** Plain GeoJSON. A feature's properties may give what a volume, a period or a zone has. */
  private Optional<ObjectNode> geoJson(JsonNode feature, String label) {
    ObjectNode properties =
        feature.path("properties") instanceof ObjectNode given
            ? given
            : Json.MAPPER.createObjectNode();
    ObjectNode zone = properties.deepCopy().retain("exempt");
    ObjectNode limits =
        properties.deepCopy().retain("floorM", "floorReference", "ceilingM", "ceilingReference");
    for (JsonNode geometry : members(geometry(feature)).toList()) {
      if (hasAreas && !isArea(feature, geometry) && !mayBeMistyped(geometry)) {
        leftOut.add(
            file, label + " (" + geometry.path("type").asText() + ")", LeftOut.Reason.NO_AREA);
      } else {
        mended(geometry, radius(feature))
            .ifPresent(volume -> zone.withArrayProperty("volumes").add(volume.setAll(limits)));
      }
    }
    if (alone && !zone.has("volumes")) {
      // This refuses it, and says what is wrong with it.
      GeoJson.area(geometry(feature));
    }
    ObjectNode period = properties.deepCopy().retain("from", "until");
    if (!period.isEmpty()) {
      zone.putArray("periods").add(period);
    }
    return Optional.of(zone).filter(made -> made.has("volumes"));
  }

  private static Stream<JsonNode> members(JsonNode geometry) {
    return switch (geometry.path("type").asText()) {
      case "GeometryCollection" ->
          geometry.path("geometries").valueStream().flatMap(JsonZones::members);
      case "MultiPoint" ->
          geometry
              .path("coordinates")
              .valueStream()
              .map(
                  at -> Json.MAPPER.createObjectNode().put("type", "Point").set("coordinates", at));
      default -> Stream.of(geometry);
    };
  }

  /** The volume of a geometry. Empty if it encloses nothing. */
  private static Optional<ObjectNode> mended(JsonNode geometry, @Nullable JsonNode radiusM) {
    ObjectNode volume = Json.MAPPER.createObjectNode();
    if (GeoJson.isPoint(geometry) && radiusM != null) {
      volume.set("radiusM", radiusM);
    }
    return sound(geometry).map(shape -> volume.set("geometry", shape));
  }

  private static ObjectNode mended(ObjectNode zone) {
    for (JsonNode volume : zone.path("volumes")) {
      sound(volume.path("geometry"))
          .ifPresent(shape -> ((ObjectNode) volume).set("geometry", shape));
    }
    return zone;
  }

  /** A geometry that needs no mending keeps its numbers as they were written. */
  private static Optional<JsonNode> sound(JsonNode geometry) {
    String type = geometry.path("type").asText();
    if (!type.matches("(Multi)?Polygon")) {
      return Optional.of(geometry);
    }
    try {
      GeoJson.area(geometry);
      return Optional.of(geometry);
    } catch (Refusal flawed) {
      JsonNode coordinates = geometry.path("coordinates");
      return Part.geometry(
              (type.equals("Polygon") ? Stream.of(coordinates) : coordinates.valueStream())
                  .map(GeoJson::corners)
                  .toList())
          .map(JsonNode.class::cast);
    }
  }
}
