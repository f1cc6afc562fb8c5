package sorami.tracking.tracks.stream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sorami.core.proto.Fix;
import sorami.core.wire.Topics;

/**
 * Fixes that came ahead of their track's handover from another partition. Fused at once, they would
 * begin a second track under another ID.
 */
final class HeldFixes {
  /** The other partition has learnt by then that there are more, and has reviewed its tracks. */
  private static final long PATIENCE_MS = Topics.PARTITIONS_NOTICED_MS + 3000;

  record Held(Fix fix, long arrivedMs) {}

  private record Waiting(long sinceMs, List<Held> fixes) {}

  private final Map<String, Waiting> waiting = new HashMap<>();

  void hold(String subject, Held held, long nowMs) {
    waiting
        .computeIfAbsent(subject, absent -> new Waiting(nowMs, new ArrayList<>()))
        .fixes()
        .add(held);
  }

  boolean holds(String subject) {
    return waiting.containsKey(subject);
  }

  /** In the order in which they came. */
  List<Held> release(String subject) {
    Waiting released = waiting.remove(subject);
    return released == null ? List.of() : released.fixes();
  }

  /** The subjects whose handover is no longer to be expected. */
  List<String> overdue(long nowMs) {
    return waiting.entrySet().stream()
        .filter(entry -> Math.abs(nowMs - entry.getValue().sinceMs()) >= PATIENCE_MS)
        .map(Map.Entry::getKey)
        .toList();
  }
}
