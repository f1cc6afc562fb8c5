package sorami.tracking.tracks.stream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import sorami.core.proto.TrackState;
import sorami.core.proto.Watch;

/**
 * One task's tracks and alert conditions, in memory and in the store that a successor starts from.
 * Mere movement is stored only now and then, since the next fix makes up for it.
 */
final class Watches {
  private static final long MOVEMENT_STORED_MS = 5000;

  private static final class Kept {
    Watch watch = Watch.getDefaultInstance();
    boolean stored = true;
    long storedAtMs;
  }

  private final KeyValueStore<String, Watch> store;
  private final Map<String, Kept> all = new HashMap<>();

  Watches(KeyValueStore<String, Watch> store) {
    this.store = store;
    try (KeyValueIterator<String, Watch> entries = store.all()) {
      entries.forEachRemaining(
          entry ->
              Optional.ofNullable(entry.value).ifPresent(watch -> kept(entry.key).watch = watch));
    }
  }

  List<String> keys() {
    return new ArrayList<>(all.keySet());
  }

  /** An empty one for a key that has none. */
  Watch get(String key) {
    Kept kept = all.get(key);
    return kept == null ? Watch.getDefaultInstance() : kept.watch;
  }

  /** Putting the same one again stores it, if that has become due. */
  @SuppressWarnings("ReferenceEquality") // A watch that has not changed is the same object.
  void put(String key, Watch watch, long nowMs) {
    Kept kept = kept(key);
    boolean urgent = watch != kept.watch && !hasMerelyMoved(kept.watch, watch);
    kept.stored &= watch == kept.watch;
    kept.watch = watch;
    if (urgent || (!kept.stored && Math.abs(nowMs - kept.storedAtMs) >= MOVEMENT_STORED_MS)) {
      store.put(key, watch);
      kept.stored = true;
      kept.storedAtMs = nowMs;
    }
  }

  void remove(String key) {
    all.remove(key);
    store.delete(key);
  }

  private Kept kept(String key) {
    return all.computeIfAbsent(key, absent -> new Kept());
  }

  /** A flight's start names its pseudonym, and conditions keep an alert from being raised twice. */
  private static boolean hasMerelyMoved(Watch before, Watch after) {
    TrackState was = before.getTrack();
    TrackState is = after.getTrack();
    return was.getFlightStartMs() == is.getFlightStartMs()
        && was.getLanded() == is.getLanded()
        && was.getHasFlown() == is.getHasFlown()
        && was.getFirstFixesCount() == 0
        && !was.hasRival()
        && !is.hasRival()
        && before.getConditionsList().equals(after.getConditionsList());
  }
}
