package sorami.tracking.registry.zones;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.function.UnaryOperator;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.input.Fields;
import sorami.tracking.support.json.Json;

/** The stored form of a zone: the fields that docs/alerts.md describes, and nothing else. */
public final class ZoneJson {
  private ZoneJson() {}

  /** From what a client sent, or what version 0.1.0 stored, which was the same. */
  public static ObjectNode known(JsonNode json) {
    ObjectNode zone =
        Json.MAPPER.createObjectNode().put("name", json.path("name").asText().strip());
    copyList(json, "volumes", zone, ZoneJson::volume);
    copyList(json, "periods", zone, ZoneJson::period);
    copyList(json, "exempt", zone, org -> TextNode.valueOf(org.asText()));
    return zone;
  }

  private static JsonNode volume(JsonNode json) {
    ObjectNode volume = Json.MAPPER.createObjectNode();
    volume.set("geometry", GeoJson.bare(json.path("geometry")));
    if (GeoJson.isPoint(json.path("geometry"))) {
      copyNumber(json, "radiusM", volume);
    }
    for (String limit : List.of("floor", "ceiling")) {
      copyNumber(json, limit + "M", volume);
      copyText(json, limit + "Reference", volume);
    }
    return volume;
  }

  private static JsonNode period(JsonNode json) {
    ObjectNode period = Json.MAPPER.createObjectNode();
    copyText(json, "from", period);
    copyText(json, "until", period);
    copyList(json, "weekly", period, ZoneJson::hours);
    return period;
  }

  private static JsonNode hours(JsonNode json) {
    ObjectNode hours = Json.MAPPER.createObjectNode();
    copyList(json, "days", hours, day -> TextNode.valueOf(day.asText()));
    copyText(json, "start", hours);
    copyText(json, "end", hours);
    return hours;
  }

  private static void copyList(
      JsonNode from, String field, ObjectNode to, UnaryOperator<JsonNode> item) {
    if (from.hasNonNull(field)) {
      to.putArray(field).addAll(Fields.list(from, field).stream().map(item).toList());
    }
  }

  private static void copyNumber(JsonNode from, String field, ObjectNode to) {
    Fields.number(from, field)
        .ifPresent(
            value ->
                to.set(
                    field, from.get(field).isInt() ? from.get(field) : DoubleNode.valueOf(value)));
  }

  private static void copyText(JsonNode from, String field, ObjectNode to) {
    Fields.text(from, field).ifPresent(text -> to.put(field, text.strip()));
  }
}
