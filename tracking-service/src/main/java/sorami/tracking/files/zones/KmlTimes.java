package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Element;
import sorami.tracking.files.uploads.Kml;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.json.Json;

/**
 * Reads the times of KML and of attributes. A year, a month or a day stands for all of itself, and
 * a time with no zone is Japan's.
 */
final class KmlTimes {
  private static final ZoneId JAPAN = ZoneId.of("Asia/Tokyo");
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4})(?:[-/](\\d{1,2})(?:[-/](\\d{1,2})(?:[T ](\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)?)?)?)?(Z|[+-]\\d\\d:\\d\\d|(?<=:\\d\\d)[+-]\\d{4})?");

  private record Span(Instant from, Instant until) {}

  private KmlTimes() {}

  /**
   * The period of the first of these features that has a time. A TimeStamp of one instant starts an
   * open one.
   */
  static Optional<ObjectNode> period(List<Element> features) {
    for (Element feature : features) {
      Optional<Element> span = Kml.child(feature, "TimeSpan");
      Optional<Span> stamp = Kml.child(feature, "TimeStamp").flatMap(time -> span(time, "when"));
      Optional<Instant> from =
          span.flatMap(time -> span(time, "begin")).or(() -> stamp).map(Span::from);
      Optional<Instant> until =
          span.flatMap(time -> span(time, "end"))
              .or(() -> stamp.filter(when -> when.until().isAfter(when.from())))
              .map(Span::until);
      if (from.isPresent() || until.isPresent()) {
        return period(from, until);
      }
    }
    return Optional.empty();
  }

  /** The period of two attributes, of which either may be empty. */
  static Optional<ObjectNode> period(String from, String until) {
    return period(
        span(Optional.of(from), "from").map(Span::from),
        span(Optional.of(until), "until").map(Span::until));
  }

  private static Optional<ObjectNode> period(Optional<Instant> from, Optional<Instant> until) {
    ObjectNode period = Json.MAPPER.createObjectNode();
    from.ifPresent(time -> period.put("from", time.toString()));
    until.ifPresent(time -> period.put("until", time.toString()));
    return Optional.of(period).filter(made -> !made.isEmpty());
  }

  private static Optional<Span> span(Element parent, String field) {
    return span(Kml.text(parent, field), field);
  }

  /** A dBASE table writes a day as eight digits, and no day as zeros. */
  private static Optional<Span> span(Optional<String> written, String field) {
    return written
        .filter(text -> !text.matches("0*"))
        .map(text -> text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"))
        .map(
            text -> {
              Matcher parts = TIME.matcher(text);
              try {
                if (parts.matches()) {
                  return span(parts);
                }
              } catch (DateTimeException e) {
                throw ErrorCode.BAD_TIME.refusal(field);
              }
              throw ErrorCode.BAD_TIME.refusal(field);
            });
  }

  private static Span span(Matcher parts) {
    IntBinaryOperator number =
        (group, absent) ->
            parts.group(group) == null ? absent : Integer.parseInt(parts.group(group));
    LocalDate day =
        LocalDate.of(number.applyAsInt(1, 0), number.applyAsInt(2, 1), number.applyAsInt(3, 1));
    int hour = number.applyAsInt(4, 0);
    // XML Schema allows 24:00:00 for the end of a day.
    ZonedDateTime start =
        day.plusDays(hour == 24 ? 1 : 0)
            .atTime(hour == 24 ? 0 : hour, number.applyAsInt(5, 0), number.applyAsInt(6, 0))
            .atZone(parts.group(7) == null ? JAPAN : ZoneOffset.of(parts.group(7)));
    ZonedDateTime end =
        parts.group(2) == null
            ? start.plusYears(1)
            : parts.group(3) == null
                ? start.plusMonths(1)
                : parts.group(4) == null ? start.plusDays(1) : start;
    return new Span(start.toInstant(), end.toInstant());
  }
}
