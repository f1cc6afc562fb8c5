package sorami.maps.ground;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.TileId;
import sorami.maps.tiles.TileSource;

/** Decoded tiles. One that is known stays known, whatever its source says later. */
final class PatchCache {
  private static final long ANSWERED_NS = Duration.ofMinutes(10).toNanos();
  private static final long REFUSED_NS = Duration.ofMinutes(1).toNanos();
  private static final long FAILED_NS = Duration.ofSeconds(10).toNanos();
  private static final int SLOT_BYTES = 300;

  /** More than this many waiting, and a further one is asked for when it is next needed. */
  private static final int MOST_WAITING = 2000;

  private record Key(String model, boolean remote, TileId id) {}

  /** What is known of a tile, and when its source is next asked. */
  private record Slot(@Nullable Patch patch, long dueNs) {}

  private final Cache<Key, Slot> slots;
  private final Map<Key, CompletableFuture<Void>> loading = new ConcurrentHashMap<>();
  private final LongSupplier nanoTime;

  /** Apart, so that a server that hangs does not hold up what is stored. */
  private final Executor near = threads();

  private final Executor far = threads();

  PatchCache(long mostBytes, LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.slots =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(mostBytes)
            .weigher(
                (Key key, Slot slot) -> SLOT_BYTES + (slot.patch == null ? 0 : slot.patch.bytes()))
            .build();
  }

  /** Null if there is none, or if it has not come within the time. */
  @Nullable Patch get(Level level, TileId id, Patience patience) {
    Key key = new Key(level.model(), level.remote(), id);
    Slot slot = slots.getIfPresent(key);
    if ((slot == null || nanoTime.getAsLong() - slot.dueNs >= 0) && loading.size() < MOST_WAITING) {
      CompletableFuture<Void> mine = new CompletableFuture<>();
      CompletableFuture<Void> running = loading.putIfAbsent(key, mine);
      if (running == null) {
        (level.remote() ? far : near).execute(() -> load(level, key, mine));
      }
      if (slot == null || slot.patch == null) {
        patience.await(requireNonNullElse(running, mine));
        slot = slots.getIfPresent(key);
      }
    }
    return slot == null ? null : slot.patch;
  }

  /** For when tiles have been stored. A server is not asked again before its time. */
  void forgetAbsent() {
    slots
        .asMap()
        .entrySet()
        .removeIf(entry -> !entry.getKey().remote && entry.getValue().patch == null);
  }

  private void load(Level level, Key key, CompletableFuture<Void> done) {
    Patch patch = null;
    long restNs = FAILED_NS;
    try {
      patch = level.load(key.id).orElse(null);
      restNs = ANSWERED_NS;
    } catch (TileSource.RefusedException e) {
      restNs = e.status < 500 ? REFUSED_NS : FAILED_NS;
    } catch (MapException noHeights) {
      restNs = REFUSED_NS;
    } catch (IOException | SQLException | RuntimeException unreachable) {
      restNs = FAILED_NS;
    } finally {
      slots
          .asMap()
          .merge(
              key,
              new Slot(patch, nanoTime.getAsLong() + restNs),
              (old, fresh) -> fresh.patch == null ? new Slot(old.patch, fresh.dueNs) : fresh);
      loading.remove(key);
      done.complete(null);
    }
  }

  private static Executor threads() {
    return Executors.newFixedThreadPool(
        2,
        work -> {
          Thread thread = new Thread(work, "terrain");
          thread.setDaemon(true);
          return thread;
        });
  }
}
