package sorami.maps.ground;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.Bounds;
import sorami.maps.tiles.TileId;
import sorami.maps.tiles.TileSource;

/** A server's elevation tiles. Each is fetched when first needed, and then kept in the store. */
public final class FetchedTiles implements Level.Tiles {
  /** Fukushima, the third largest prefecture, has about 5,000. */
  private static final int MOST_KEPT = 20_000;

  private static final Duration REST = Duration.ofSeconds(10);

  /** Opens the store. */
  public interface Stores {
    TileStore open() throws SQLException;
  }

  private final TileSource server;
  private final Stores stores;
  private final LongSupplier nanoTime;
  private final TileSet kept;

  /** A server that does not answer would otherwise take its time-out for every tile. */
  private volatile long restUntilNs;

  public FetchedTiles(TileSource server, Stores stores, LongSupplier nanoTime) {
    this.server = server;
    this.stores = stores;
    this.nanoTime = nanoTime;
    this.restUntilNs = nanoTime.getAsLong();
    this.kept =
        new TileSet(
            TileSet.idOf(server.template()),
            TileSet.Kind.FETCHED,
            "",
            "",
            new Bounds(-180, -85, 180, 85),
            0,
            Level.FINEST_ZOOM,
            0,
            server.template(),
            List.of(),
            new TileSet.Progress(TileSet.State.READY, 0));
  }

  @Override
  public Optional<byte[]> read(TileId id) throws IOException {
    Optional<byte[]> held = held(id);
    if (held.isPresent()) {
      return held.filter(tile -> tile.length > 0);
    }
    Optional<byte[]> tile = fetch(id);
    if (tile.isPresent()) {
      GsiTile.heightsM(tile.get());
      keep(id, tile.get());
    }
    return tile;
  }

  private Optional<byte[]> fetch(TileId id) throws IOException {
    if (nanoTime.getAsLong() - restUntilNs < 0) {
      throw new IOException("the tile server is being left alone");
    }
    try {
      return server.read(id);
    } catch (IOException e) {
      if (!(e instanceof TileSource.RefusedException refusal) || refusal.status == 429) {
        restUntilNs = nanoTime.getAsLong() + REST.toNanos();
      }
      throw e;
    }
  }

  private Optional<byte[]> held(TileId id) {
    try (TileStore store = stores.open()) {
      return store.tileFrom(server.template(), id);
    } catch (SQLException withoutTheStore) {
      return Optional.empty();
    }
  }

  private void keep(TileId id, byte[] tile) throws IOException {
    try (TileStore store = stores.open()) {
      Optional<TileSet> set = store.set(kept.id());
      if (set.isEmpty()) {
        for (TileSet other : store.sets()) {
          if (other.kind() == TileSet.Kind.FETCHED && !other.id().equals(kept.id())) {
            store.remove(other.id());
          }
        }
        store.save(kept);
      }
      if (set.map(known -> known.progress().held()).orElse(0L) < MOST_KEPT) {
        store.put(kept.id(), id, tile);
      }
    } catch (SQLException withoutTheStore) {
      // The cache has it, and it is fetched and kept when that next asks.
    }
  }
}
