package sorami.tracking.records.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import sorami.core.fix.Copies;
import sorami.core.fix.TransmitterClock;
import sorami.core.proto.Fix;
import sorami.core.stretch.Stretches;
import sorami.tracking.support.sql.Sql;

/** A period of one transmitter's fixes, with both its ends. */
record Span(String transmitter, long fromMs, long toMs) {
  /** Of three parameters, made by {@link #columns}. */
  static final String ROWS =
      "unnest($1::text[], $2::timestamptz[], $3::timestamptz[]) span (transmitter, first, last)";

  /** The start of the window in which a row of {@link #ROWS} begins. */
  static final String WINDOW = "date_bin('10 min', span.first, 'epoch')";

  /** Where the stored fixes lie that these could be copies of. */
  static List<Span> around(List<Fix> copies) {
    return joined(copies.stream().map(Span::around));
  }

  private static Span around(Fix fix) {
    long slackMs =
        fix.hasClockOffsetMs()
            ? TransmitterClock.REACH_MS
                + Math.min(TransmitterClock.REACH_MS, Math.abs(fix.getClockOffsetMs()))
            : fix.getUntimed() ? Copies.UNTIMED_WINDOW_MS : 0;
    return new Span(fix.getTransmitter(), fix.getTimeMs() - slackMs, fix.getTimeMs() + slackMs);
  }

  /** Those that overlap or meet in one window become one, so that a stretch is asked for once. */
  static List<Span> joined(Stream<Span> spans) {
    List<Span> joined = new ArrayList<>();
    for (Span span :
        spans
            .sorted(Comparator.comparing(Span::transmitter).thenComparingLong(Span::fromMs))
            .toList()) {
      Span last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last == null
          || !last.transmitter.equals(span.transmitter)
          || Stretches.windowMs(span.fromMs) > last.toMs) {
        joined.add(span);
      } else if (span.toMs > last.toMs) {
        joined.set(joined.size() - 1, new Span(last.transmitter, last.fromMs, span.toMs));
      }
    }
    return joined;
  }

  static Object[] columns(List<Span> spans) {
    return new Object[] {
      Sql.texts(spans, Span::transmitter),
      Sql.times(spans, span -> Instant.ofEpochMilli(span.fromMs)),
      Sql.times(spans, span -> Instant.ofEpochMilli(span.toMs))
    };
  }
}
