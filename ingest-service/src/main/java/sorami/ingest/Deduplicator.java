package sorami.ingest;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import sorami.core.fix.Copies;
import sorami.core.proto.Fix;

/**
 * Remembers each transmitter's last fixes, to tell a first copy from a later one. It is kept in no
 * store: a copy that passes as a first after a restart is known again by fusion and by history.
 */
final class Deduplicator {
  /** More than a live window's worth at the legal rate of one burst a second. */
  private static final int REMEMBERED = 16;

  /** The newest first. */
  private final Map<String, Deque<Copies.Mark>> recent = new HashMap<>();

  /** The time of this fix's first copy, or empty if this is it. */
  OptionalLong earlierCopy(Fix fix) {
    Copies.Mark mark = Copies.Mark.of(fix);
    Deque<Copies.Mark> marks =
        recent.computeIfAbsent(fix.getTransmitter(), name -> new ArrayDeque<>());
    for (Copies.Mark earlier : marks) {
      if (earlier.isSameFix(mark)) {
        return OptionalLong.of(earlier.timeMs());
      }
    }
    if (marks.size() == REMEMBERED) {
      marks.removeLast();
    }
    marks.addFirst(mark);
    return OptionalLong.empty();
  }

  /** Copies of fixes this old are no longer live, and history merges them. */
  void forgetBefore(long timeMs) {
    recent.values().removeIf(marks -> marks.stream().allMatch(mark -> mark.timeMs() < timeMs));
  }
}
