package sorami.maps.download;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import sorami.maps.ground.GsiTile;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.TileId;
import sorami.maps.tiles.TileSource;

/** Fetches what a set lacks, one tile at a time, with a pause before each. */
public final class Download {
  static final Duration PAUSE = Duration.ofMillis(100);
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(90);
  private static final int ATTEMPTS = 5;
  private static final byte[] NONE = {};

  /** Passes the time, so that a test need not. */
  public interface Sleeper {
    Sleeper REAL = time -> Thread.sleep(time.toMillis());

    void sleep(Duration time) throws InterruptedException;
  }

  private final TileStore store;
  private final Sleeper sleeper;

  public Download(TileStore store, Sleeper sleeper) {
    this.store = store;
    this.sleeper = sleeper;
  }

  /**
   * Goes on until the set is ready, is stopped or removed by someone, or cannot go on. Its state
   * then says which.
   *
   * @param goOn is asked before each tile; if it says no, the set is left for another run
   */
  public void run(String id, Predicate<TileSet> goOn)
      throws IOException, SQLException, InterruptedException {
    TileSet set = store.set(id).orElse(null);
    if (set == null) {
      return;
    }
    Set<TileId> missing = AreaPlan.tiles(set.boxes(), set.minZoom(), set.maxZoom());
    missing.removeAll(store.held(id));
    for (TileId tile : missing) {
      if (store
              .set(id)
              .filter(now -> now.progress().state() == TileSet.State.DOWNLOADING)
              .filter(goOn)
              .isEmpty()
          || !get(set, tile)) {
        return;
      }
    }
    if (store.set(id).filter(done -> done.progress().bytes() == 0).isPresent()) {
      // A wrong address, or an area abroad. What the server said is not kept, so it can be asked
      // again.
      store.remove(id);
      store.save(set);
      store.setState(id, TileSet.State.NO_TILES);
    } else {
      store.setState(id, TileSet.State.READY);
    }
  }

  private boolean get(TileSet set, TileId id)
      throws IOException, SQLException, InterruptedException {
    byte[] tile = store.tileFrom(set.origin(), id).orElse(null);
    Duration wait = PAUSE;
    for (int attempt = 1; tile == null; attempt++) {
      sleeper.sleep(wait);
      try {
        tile = fetch(set, id);
      } catch (InterruptedIOException e) {
        throw e;
      } catch (IOException e) {
        wait = FIRST_RETRY.multipliedBy(1L << attempt - 1);
        boolean refused = false;
        if (e instanceof TileSource.RefusedException refusal) {
          wait = Collections.max(List.of(wait, refusal.retryAfter));
          refused =
              (refusal.status < 500 && refusal.status != 429) || wait.compareTo(LONGEST_WAIT) > 0;
        }
        if (refused || attempt == ATTEMPTS) {
          store.setState(
              set.id(),
              refused || e instanceof MapException
                  ? TileSet.State.REFUSED
                  : TileSet.State.UNREACHABLE);
          return false;
        }
      }
    }
    store.put(set.id(), id, tile);
    return true;
  }

  private static byte[] fetch(TileSet set, TileId id) throws IOException {
    byte[] tile = new TileSource(set.origin()).read(id).orElse(NONE);
    if (tile.length > 0 && set.kind() == TileSet.Kind.GROUND) {
      GsiTile.heightsM(tile);
    }
    return tile;
  }
}
