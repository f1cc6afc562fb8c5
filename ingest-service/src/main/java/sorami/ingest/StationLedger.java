package sorami.ingest;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.state.KeyValueStore;
import sorami.core.proto.StationCounts;

/**
 * One task's running totals for each station. They are published under a key of the task's own, and
 * a reader adds the tasks up.
 */
final class StationLedger {
  private final KeyValueStore<String, StationCounts> store;
  private final Map<String, StationCounts.Builder> changed = new HashMap<>();

  StationLedger(KeyValueStore<String, StationCounts> store) {
    this.store = store;
  }

  void took(String station, int bytes) {
    StationCounts.Builder counts = counts(station);
    counts.setBytes(counts.getBytes() + bytes);
  }

  void accepted(String station) {
    StationCounts.Builder counts = counts(station);
    counts.setReceptions(counts.getReceptions() + 1);
  }

  void rejected(String station, RejectReason reason) {
    StationCounts.Builder counts = counts(station);
    counts.putRejects(reason.label(), counts.getRejectsOrDefault(reason.label(), 0) + 1);
  }

  /** Stores and hands over the totals that have changed. */
  void publish(BiConsumer<String, StationCounts> publisher) {
    changed.forEach(
        (station, counts) -> {
          store.put(station, counts.build());
          publisher.accept(station, counts.build());
        });
    changed.clear();
  }

  private StationCounts.Builder counts(String station) {
    return changed.computeIfAbsent(
        station,
        id -> requireNonNullElse(store.get(id), StationCounts.getDefaultInstance()).toBuilder());
  }
}
