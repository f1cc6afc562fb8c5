package sorami.tracking.registry.zones;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Fields;

/** A span of time, and within it the hours of the week. No hours means all of them. */
public record ActivePeriod(Instant from, Instant until, List<Hours> weekly) {
  /** Hours that start on some days, by the clock of the start's offset. They may pass midnight. */
  public record Hours(Set<DayOfWeek> days, OffsetTime start, OffsetTime end) {
    static Hours read(JsonNode json) {
      Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
      for (JsonNode day : Fields.list(json, "days")) {
        days.add(
            Arrays.stream(DayOfWeek.values())
                .filter(known -> known.name().substring(0, 3).equalsIgnoreCase(day.asText()))
                .findFirst()
                .orElseThrow(() -> ErrorCode.BAD_DAY.refusal()));
      }
      return new Hours(
          days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days,
          time(json, "start"),
          time(json, "end"));
    }

    private static OffsetTime time(JsonNode json, String field) {
      try {
        return OffsetTime.parse(
            Fields.text(json, field).orElse("00:00Z").replaceFirst("^24", "00"));
      } catch (DateTimeParseException e) {
        throw ErrorCode.BAD_TIME_OF_DAY.refusal(field);
      }
    }

    boolean contains(Instant time) {
      long lengthS = Math.floorMod(Duration.between(start, end).toSeconds() - 1, 86_400) + 1L;
      OffsetDateTime today = time.atOffset(start.getOffset()).with(start);
      OffsetDateTime began = today.toInstant().isAfter(time) ? today.minusDays(1) : today;
      return days.contains(began.getDayOfWeek())
          && time.isBefore(began.toInstant().plusSeconds(lengthS));
    }
  }

  static ActivePeriod read(JsonNode json) {
    return new ActivePeriod(
        Fields.time(json, "from").orElse(Instant.MIN),
        Fields.time(json, "until").orElse(Instant.MAX),
        Fields.list(json, "weekly").stream().map(Hours::read).toList());
  }

  boolean contains(Instant time) {
    return !time.isBefore(from)
        && time.isBefore(until)
        && (weekly.isEmpty() || weekly.stream().anyMatch(hours -> hours.contains(time)));
  }
}
