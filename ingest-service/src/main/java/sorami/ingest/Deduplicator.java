package sorami.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Copies;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.RecentFixes;
import sorami.core.wire.Protos;

/** Remembers each transmitter's last fixes, to tell a first copy from a later one. */
final class Deduplicator {
  /** More than a live window's worth at the legal rate of one burst a second. */
  private static final int REMEMBERED = 16;

  private final KeyValueStore<String, byte[]> store;

  Deduplicator(KeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  /** The first copy of this fix, or empty if this is it. */
  Optional<Fix> earlierCopy(Fix fix) {
    List<Fix> recent = recent(store.get(fix.getTransmitter()));
    for (Fix earlier : recent) {
      if (Copies.areOneFix(earlier, fix)) {
        return Optional.of(earlier);
      }
    }
    Position at =
        Position.newBuilder()
            .setLat(fix.getPosition().getLat())
            .setLon(fix.getPosition().getLon())
            .build();
    RecentFixes updated =
        RecentFixes.newBuilder()
            .addFixes(
                Fix.newBuilder()
                    .setTimeMs(fix.getTimeMs())
                    .setUntimed(fix.getUntimed())
                    .setPosition(at))
            .addAllFixes(recent.subList(0, Math.min(recent.size(), REMEMBERED - 1)))
            .build();
    store.put(fix.getTransmitter(), updated.toByteArray());
    return Optional.empty();
  }

  /** Copies of fixes this old are no longer live, and history merges them. */
  void forgetBefore(long timeMs) {
    List<String> silent = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> all = store.all()) {
      all.forEachRemaining(
          entry -> {
            if (recent(entry.value).stream().allMatch(fix -> fix.getTimeMs() < timeMs)) {
              silent.add(entry.key);
            }
          });
    }
    silent.forEach(store::delete);
  }

  private static List<Fix> recent(byte @Nullable [] stored) {
    return Protos.parse(RecentFixes.parser(), stored)
        .map(RecentFixes::getFixesList)
        .orElse(List.of());
  }
}
