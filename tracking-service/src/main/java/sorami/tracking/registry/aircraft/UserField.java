package sorami.tracking.registry.aircraft;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.List;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Fields;
import sorami.tracking.support.json.Json;
import sorami.tracking.support.json.Outbound;

/**
 * A number that an owner keeps in the 19 user bits.
 *
 * @param offset of its lowest bit from the lowest of the 19
 */
@Outbound
public record UserField(String name, int offset, int width, double scale) {
  /** A field of this name is the battery's charge in per cent, and raises the battery alert. */
  public static final UserField BATTERY = new UserField("battery", 0, 7, 1);

  private static final int BITS = 19;

  public UserField {
    requireNonNull(name);
  }

  /** Reads a list in which each item is a field or the word "battery". */
  public static List<UserField> parseAll(JsonNode list) {
    if (!list.isArray() || list.size() > BITS) {
      throw ErrorCode.LIST_TOO_LONG.refusal("userFields", BITS);
    }
    List<UserField> fields =
        list.valueStream()
            .map(json -> json.asText().equals(BATTERY.name) ? BATTERY : parse(json))
            .toList();
    if (fields.stream().map(UserField::name).distinct().count() < fields.size()) {
      throw ErrorCode.USER_FIELD_TWICE.refusal();
    }
    return fields;
  }

  /** Reads what {@link #parseAll} once let through. */
  public static List<UserField> read(String stored) {
    try {
      return List.of(Json.MAPPER.readValue(stored, UserField[].class));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static UserField parse(JsonNode json) {
    int offset = Check.wholeNumber("offset", json.path("offset").asText(), 0, BITS - 1);
    return new UserField(
        Check.text("name", Fields.text(json, "name").orElse(null), 40),
        offset,
        Check.wholeNumber("width", json.path("width").asText(), 1, BITS - offset),
        Fields.number(json, "scale", -1_000_000, 1_000_000).orElse(1.0));
  }

  public double in(int userBits) {
    return ((userBits >> offset) & ((1 << width) - 1)) * scale;
  }
}
