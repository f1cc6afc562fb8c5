package sorami.tracking.support.input;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.errors.ErrorCode;

/** The {@code from} and {@code to} of a query, both inclusive. One that is absent is no limit. */
public record Period(Instant from, Instant to) {
  public static Period of(@Nullable String from, @Nullable String to) {
    Period period =
        new Period(
            Check.time("from", from).orElse(Check.EARLIEST),
            Check.time("to", to).orElse(Check.LATEST));
    if (period.from.isAfter(period.to)) {
      throw ErrorCode.FROM_AFTER_TO.refusal();
    }
    return period;
  }

  public boolean contains(Instant time) {
    return !time.isBefore(from) && !time.isAfter(to);
  }

  public Duration length() {
    return Duration.between(from, to);
  }

  /** By more than an instant. */
  public boolean overlaps(Period other) {
    return from.isBefore(other.to) && other.from.isBefore(to);
  }
}
