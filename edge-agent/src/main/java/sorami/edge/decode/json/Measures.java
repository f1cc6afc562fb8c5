package sorami.edge.decode.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fields;

/** Reads the numbers of one JSON object, which may be written as text and with a unit. */
record Measures(JsonNode object, Fields fields) {
  private static final Pattern MEASURE =
      Pattern.compile(
          "<?\\s*([+-]?\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?)\\s*(m|m/s|°|deg|degrees|dBm)?");
  private static final Pattern UNKNOWN =
      Pattern.compile("(?i)|unknown.*|undefined|invalid|none|null|nan|n/a|>=.*");

  /** The first of these that is there. NaN if it is unknown, or cannot be read. */
  double get(String... names) {
    return fields.read(() -> number(names)).orElse(Double.NaN);
  }

  /** A latitude or longitude. One that is unknown reads as the standard's 0. */
  double degrees(String... names) throws BadRecordException {
    return number(names).orElse(0.0);
  }

  private Optional<Double> number(String... names) throws BadRecordException {
    for (String name : names) {
      JsonNode value = object.path(name);
      if (value.isNumber()) {
        return Optional.of(value.doubleValue()).filter(Double::isFinite);
      }
      if (value.isMissingNode() || value.isNull()) {
        continue;
      }
      String text = value.isTextual() ? value.asText().strip() : value.toString();
      Matcher measure = MEASURE.matcher(text);
      if (measure.matches()) {
        return Optional.of(Double.parseDouble(measure.group(1)));
      }
      if (!UNKNOWN.matcher(text).matches()) {
        throw BadRecordException.value(name, text, "a number");
      }
    }
    return Optional.empty();
  }
}
