package sorami.tracking.support.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import sorami.tracking.support.errors.ErrorCode;

/** Reads fields of users' JSON files, in which a number may be in quotes and null means absent. */
public final class Fields {
  private Fields() {}

  public static Optional<String> text(JsonNode parent, String field) {
    JsonNode value = parent.path(field);
    if (value.isContainerNode()) {
      throw value.isArray()
          ? ErrorCode.LIST_FOR_VALUE.refusal(field)
          : ErrorCode.OBJECT_FOR_VALUE.refusal(field);
    }
    return Optional.of(value.asText("")).filter(text -> !text.isBlank());
  }

  public static Optional<Double> number(JsonNode parent, String field, long min, long max) {
    return number(parent, field).map(value -> Check.number(field, value, min, max));
  }

  /** NaN for a value that is no number. */
  public static Optional<Double> number(JsonNode parent, String field) {
    JsonNode value = parent.path(field);
    return value.isNumber()
        ? Optional.of(value.doubleValue())
        : text(parent, field).map(Check::decimal);
  }

  public static Optional<Instant> time(JsonNode parent, String field) {
    if (parent.path(field).isContainerNode()) {
      throw ErrorCode.TIME_NOT_TEXT.refusal(field);
    }
    return text(parent, field).flatMap(text -> Check.time(field, text));
  }

  /** A list's items, or a lone value as a list of one. */
  public static List<JsonNode> list(JsonNode parent, String field) {
    JsonNode value = parent.path(field);
    return value.isArray()
        ? value.valueStream().toList()
        : value.isMissingNode() || value.isNull() ? List.of() : List.of(value);
  }
}
