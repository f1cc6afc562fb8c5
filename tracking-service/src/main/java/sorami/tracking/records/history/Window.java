package sorami.tracking.records.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import sorami.core.proto.Position;
import sorami.core.stretch.Stretch;
import sorami.core.stretch.StretchReader;
import sorami.core.stretch.StretchWriter;
import sorami.core.stretch.Stretches;

/**
 * One transmitter's fixes in one window of the clock, as far as a change needs them. New fixes join
 * the open stretch, and so do all those of a sealed one that changes.
 */
final class Window {
  /**
   * A stretch this large spreads its row's cost thinly. A larger one costs more to write again and
   * again.
   */
  private static final int FULL_BYTES = 560;

  private static final int FULL_FIXES = 64;

  /** PostgreSQL would move a much larger one out of its row. */
  private static final int MOST_BYTES = 1700;

  /** Other stations' copies of a newer fix are probably on their way. */
  private static final long SETTLED_MS = 3000;

  /** A stored stretch that is no longer written to. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Sealed(Instant first, byte[] data) {}

  /** What a window comes to after a change. */
  record Packed(List<Stretch> sealed, Optional<Stretch> open) {}

  private record Key(long timeMs, int latE7, int lonE7) implements Comparable<Key> {
    static Key of(StoredFix fix) {
      Position at = fix.fix().getPosition();
      return new Key(fix.fix().getTimeMs(), Stretches.e7(at.getLat()), Stretches.e7(at.getLon()));
    }

    @Override
    public int compareTo(Key other) {
      return timeMs != other.timeMs
          ? Long.compare(timeMs, other.timeMs)
          : latE7 != other.latE7
              ? Integer.compare(latE7, other.latE7)
              : Integer.compare(lonE7, other.lonE7);
    }
  }

  final String transmitter;
  final long startMs;

  /** The sealed stretches whose rows must go. */
  final List<Sealed> dissolved = new ArrayList<>();

  private final long fromMs;
  private final long toMs;

  /** The open stretch's fixes before those of interest, which stay packed. */
  private StretchWriter head = new StretchWriter();

  private final NavigableMap<Key, StoredFix> tail = new TreeMap<>();
  private final Map<Key, Map.Entry<StoredFix, Sealed>> sealed = new HashMap<>();
  private boolean changed;

  /**
   * @param span only its fixes are looked at or changed
   */
  Window(Span span, long startMs) {
    this.transmitter = span.transmitter();
    this.startMs = startMs;
    this.fromMs = span.fromMs();
    this.toMs = span.toMs();
  }

  void loadOpen(byte[] data) {
    StretchReader reader = new StretchReader(transmitter, data);
    reader.skipTo(fromMs);
    if (reader.hasNext()) {
      StoredFix.unpack(transmitter, data, fromMs, Long.MAX_VALUE)
          .forEach(fix -> tail.put(Key.of(fix), fix));
    }
    head = reader.resume();
  }

  void loadSealed(Sealed row) {
    StoredFix.unpack(transmitter, row.data(), fromMs, toMs)
        .forEach(fix -> sealed.put(Key.of(fix), Map.entry(fix, row)));
  }

  /** Takes in a row of an earlier version, which may have written a fix that is also packed. */
  void absorb(StoredFix row) {
    unseal(Key.of(row));
    tail.merge(Key.of(row), row, StoredFix::mergedWith);
  }

  /** Hands over at least those of the span. */
  void addFixesTo(List<StoredFix> all) {
    all.addAll(tail.values());
    sealed.values().forEach(entry -> all.add(entry.getKey()));
  }

  void put(StoredFix fix) {
    Key key = Key.of(fix);
    unseal(key);
    tail.put(key, fix);
  }

  void remove(StoredFix fix) {
    unseal(Key.of(fix));
    tail.remove(Key.of(fix));
  }

  boolean isChanged() {
    return changed;
  }

  Packed pack() {
    if (!tail.isEmpty() && head.fixes() > 0 && head.lastMs() >= tail.firstKey().timeMs()) {
      unpackHeadFrom(tail.firstKey().timeMs());
    }
    long settledMs = tail.isEmpty() ? 0 : tail.lastKey().timeMs() - SETTLED_MS;
    if (isFull(head)) {
      unpackHeadFrom(settledMs + 1);
    }
    List<Stretch> full = new ArrayList<>();
    StretchWriter writer = head;
    for (StoredFix fix : tail.values()) {
      if (writer.size() >= MOST_BYTES || (isFull(writer) && writer.lastMs() <= settledMs)) {
        full.add(writer.stretch());
        writer = new StretchWriter();
      }
      writer.add(fix.fix(), fix.hearings());
    }
    return new Packed(full, writer.fixes() == 0 ? Optional.empty() : Optional.of(writer.stretch()));
  }

  private static boolean isFull(StretchWriter writer) {
    return writer.size() >= FULL_BYTES || writer.fixes() >= FULL_FIXES;
  }

  private void unpackHeadFrom(long timeMs) {
    byte[] data = head.stretch().data();
    StoredFix.unpack(transmitter, data, timeMs, Long.MAX_VALUE)
        .forEach(fix -> tail.put(Key.of(fix), fix));
    StretchReader reader = new StretchReader(transmitter, data);
    reader.skipTo(timeMs);
    head = reader.resume();
  }

  private void unseal(Key key) {
    changed = true;
    Map.Entry<StoredFix, Sealed> found = sealed.get(key);
    if (found != null) {
      Sealed row = found.getValue();
      dissolved.add(row);
      for (StoredFix fix :
          StoredFix.unpack(transmitter, row.data(), Long.MIN_VALUE, Long.MAX_VALUE)) {
        sealed.remove(Key.of(fix));
        tail.put(Key.of(fix), fix);
      }
    }
  }
}
