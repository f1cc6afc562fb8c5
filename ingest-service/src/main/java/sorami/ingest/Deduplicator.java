package sorami.ingest;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import sorami.core.fix.Copies;
import sorami.core.fix.RecentMarks;
import sorami.core.proto.Fix;

/**
 * Remembers each transmitter's last fixes, to tell a first copy from a later one. It is kept in no
 * store: a copy that passes as a first after a restart is known again by fusion and by history.
 */
final class Deduplicator {
  /** More than a live window's worth at the legal rate of one burst a second. */
  private static final int REMEMBERED = 16;

  private final Map<String, RecentMarks> recent = new HashMap<>();

  /** The time of this fix's first copy, or empty if this is it. */
  OptionalLong earlierCopy(Fix fix) {
    Copies.Mark mark = Copies.Mark.of(fix);
    RecentMarks marks = recent.computeIfAbsent(fix.getTransmitter(), name -> new RecentMarks(0));
    int ago = marks.find(mark);
    if (ago >= 0) {
      return OptionalLong.of(marks.get(ago).timeMs());
    }
    if (marks.size() == REMEMBERED) {
      marks.removeOldest();
    }
    marks.add(mark);
    return OptionalLong.empty();
  }

  /** Copies of fixes this old are no longer live, and history merges them. */
  void forgetBefore(long timeMs) {
    recent
        .values()
        .removeIf(
            marks ->
                IntStream.range(0, marks.size()).allMatch(ago -> marks.get(ago).timeMs() < timeMs));
  }
}
