package sorami.tracking.tracks.stream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import sorami.core.proto.StoredTrack;
import sorami.core.proto.TrackState;

/**
 * One task's tracks and alert conditions, in memory and in the store that a successor starts from.
 * Mere movement is stored only now and then, since the next fix makes up for it.
 */
final class TrackStore {
  /** The keys are divided into this many. */
  static final int SHARES = 5;

  private static final long MOVEMENT_STORED_MS = 5000;

  /** With more tracks than this in a share, movement is stored a third as often. */
  private static final int CROWD = 200;

  private static final class Kept {
    StoredTrack stored = StoredTrack.getDefaultInstance();
    boolean saved = true;
    long savedAtMs;
  }

  private final KeyValueStore<String, StoredTrack> store;
  private final List<Map<String, Kept>> shares =
      Stream.<Map<String, Kept>>generate(HashMap::new).limit(SHARES).toList();

  TrackStore(KeyValueStore<String, StoredTrack> store) {
    this.store = store;
    try (KeyValueIterator<String, StoredTrack> entries = store.all()) {
      entries.forEachRemaining(
          entry ->
              Optional.ofNullable(entry.value)
                  .ifPresent(stored -> kept(entry.key).stored = stored));
    }
  }

  List<String> keys(int share) {
    return new ArrayList<>(shares.get(share).keySet());
  }

  int size() {
    return shares.stream().mapToInt(Map::size).sum();
  }

  /** An empty one for a key that has none. */
  StoredTrack get(String key) {
    Kept kept = share(key).get(key);
    return kept == null ? StoredTrack.getDefaultInstance() : kept.stored;
  }

  /** Putting the same one again stores it, if that has become due. */
  @SuppressWarnings("ReferenceEquality") // A track that has not changed is the same object.
  void put(String key, StoredTrack stored, long nowMs) {
    Kept kept = kept(key);
    boolean urgent = stored != kept.stored && !hasMerelyMoved(kept.stored, stored);
    kept.saved &= stored == kept.stored;
    kept.stored = stored;
    long dueMs = MOVEMENT_STORED_MS * (share(key).size() > CROWD ? 3 : 1);
    if (urgent || (!kept.saved && Math.abs(nowMs - kept.savedAtMs) >= dueMs)) {
      store.put(key, stored);
      kept.saved = true;
      kept.savedAtMs = nowMs;
    }
  }

  void remove(String key) {
    share(key).remove(key);
    store.delete(key);
  }

  private Map<String, Kept> share(String key) {
    return shares.get(Math.floorMod(key.hashCode(), SHARES));
  }

  private Kept kept(String key) {
    return share(key).computeIfAbsent(key, absent -> new Kept());
  }

  /** A flight's start names its pseudonym, and conditions keep an alert from being raised twice. */
  private static boolean hasMerelyMoved(StoredTrack before, StoredTrack after) {
    TrackState was = before.getTrack();
    TrackState is = after.getTrack();
    return was.getFlightStartMs() == is.getFlightStartMs()
        && was.getLanded() == is.getLanded()
        && was.getContact() == is.getContact()
        && was.getPosition().getEmergency() == is.getPosition().getEmergency()
        && was.getHasFlown() == is.getHasFlown()
        && was.getFirstFixesCount() == 0
        && !was.hasRival()
        && !is.hasRival()
        && before.getConditionsList().equals(after.getConditionsList());
  }
}
