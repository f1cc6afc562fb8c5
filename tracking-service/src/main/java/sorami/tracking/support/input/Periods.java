package sorami.tracking.support.input;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A set of times, as periods in order that do not overlap. */
public record Periods(List<Period> parts) {
  public static Periods union(Stream<Period> periods) {
    List<Period> parts = new ArrayList<>();
    periods
        .sorted(Comparator.comparing(Period::from))
        .forEachOrdered(
            next -> {
              Period last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
              if (last == null || next.from().isAfter(last.to())) {
                parts.add(next);
              } else if (next.to().isAfter(last.to())) {
                parts.set(parts.size() - 1, new Period(last.from(), next.to()));
              }
            });
    return new Periods(parts);
  }

  /** What is left of a period without these. */
  public List<Period> gapsIn(Period whole) {
    List<Period> gaps = new ArrayList<>();
    Instant from = whole.from();
    for (Period part : parts) {
      if (part.from().isAfter(from) && part.from().isBefore(whole.to())) {
        gaps.add(new Period(from, part.from()));
      }
      if (part.to().isAfter(from) && part.from().isBefore(whole.to())) {
        from = part.to();
      }
    }
    if (from.isBefore(whole.to())) {
      gaps.add(new Period(from, whole.to()));
    }
    return gaps;
  }

  /** Of a period, from 0 to 1. It is 1 only with no gap at all, and 0 only with nothing but one. */
  public double shareOf(Period whole) {
    long wholeMs = whole.length().toMillis();
    if (wholeMs == 0) {
      return parts.stream().anyMatch(part -> part.contains(whole.from())) ? 1 : 0;
    }
    long missedMs = gapsIn(whole).stream().mapToLong(gap -> gap.length().toMillis()).sum();
    return missedMs == 0 || missedMs == wholeMs
        ? 1 - (double) missedMs / wholeMs
        : Math.max(1, Math.floor(1000.0 * (wholeMs - missedMs) / wholeMs)) / 1000;
  }
}
