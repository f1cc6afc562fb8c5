package sorami.tracking.records.history;

import java.time.Duration;
import java.time.Instant;

/**
 * The time that retention goes by. What it deletes is gone for good, so it does not follow the
 * clock in a jump forward until that has stood for a day of running.
 *
 * @param at what the clock said when this was worked out
 * @param doubted for how long the clock has been ahead of what is believed
 */
record RetentionClock(Instant believed, Instant at, Duration doubted) {
  /** It is looked at every minute, so a longer interval is a jump, or a time without Sorami. */
  private static final Duration JUMP = Duration.ofMinutes(5);

  private static final Duration PROBATION = Duration.ofDays(1);

  RetentionClock advancedTo(Instant now) {
    Duration interval = Duration.between(at, now);
    Duration passed =
        interval.isNegative() || interval.compareTo(JUMP) > 0 ? Duration.ZERO : interval;
    Instant counted = believed.plus(passed);
    return now.isBefore(counted.plus(JUMP)) || doubted.plus(passed).compareTo(PROBATION) >= 0
        ? new RetentionClock(now, now, Duration.ZERO)
        : new RetentionClock(counted, now, doubted.plus(passed));
  }
}
