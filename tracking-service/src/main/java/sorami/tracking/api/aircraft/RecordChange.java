package sorami.tracking.api.aircraft;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Fixes;
import sorami.tracking.records.flightlog.LogEntry;
import sorami.tracking.records.flightlog.SpecifiedFlight;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;

/**
 * What an owner writes into one line of a flight record. What is absent stays as it is, and blank
 * text is taken out.
 *
 * @param specified the kinds of specified flight
 * @param omitted it was no flight, and does not count
 */
public record RecordChange(
    @Nullable String takeOff,
    @Nullable String landing,
    @Nullable String takeOffPlace,
    @Nullable String landingPlace,
    @Nullable String pilot,
    @Nullable String certificate,
    @Nullable String purpose,
    @Nullable String route,
    @Nullable List<@Nullable String> specified,
    @Nullable String safety,
    @Nullable Boolean omitted) {
  private static final Duration LONGEST = Duration.ofDays(1);
  private static final int REMARK_LENGTH = 1000;

  LogEntry appliedTo(LogEntry entry, Instant now) {
    LogEntry.Remarks old = requireNonNullElse(entry.remarks(), LogEntry.Remarks.NONE);
    return new LogEntry(
        entry.id(),
        entry.heard(),
        times(entry, now),
        requireNonNullElse(omitted, entry.omitted()),
        new LogEntry.Remarks(
            text("takeOffPlace", takeOffPlace, old.takeOffPlace()),
            text("landingPlace", landingPlace, old.landingPlace()),
            text("pilot", pilot, old.pilot()),
            text("certificate", certificate, old.certificate()),
            text("purpose", purpose, old.purpose()),
            text("route", route, old.route()),
            specified == null
                ? old.specified()
                : specified.stream()
                    .map(kind -> Check.choice("specified", kind, SpecifiedFlight.class))
                    .distinct()
                    .sorted()
                    .map(Check::label)
                    .toList(),
            text("safety", safety, old.safety())));
  }

  private @Nullable Period times(LogEntry entry, Instant now) {
    Optional<Period> old =
        entry.heard() == null && entry.given() == null
            ? Optional.empty()
            : Optional.of(entry.period());
    if (old.isPresent() && takeOff == null && landing == null) {
      return entry.given();
    }
    Period period =
        new Period(
            Check.present(
                "takeOff",
                Check.time("takeOff", takeOff).or(() -> old.map(Period::from)).orElse(null)),
            Check.present(
                "landing",
                Check.time("landing", landing).or(() -> old.map(Period::to)).orElse(null)));
    if (!period.to().isAfter(period.from())
        || period.length().compareTo(LONGEST) > 0
        || period.to().isAfter(now.plusSeconds(60))
        || !Fixes.isTime(period.from().toEpochMilli())) {
      throw ErrorCode.BAD_FLIGHT_TIMES.refusal();
    }
    return period;
  }

  private static @Nullable String text(String field, @Nullable String sent, @Nullable String old) {
    return sent == null ? old : Check.optionalText(field, sent, REMARK_LENGTH);
  }
}
