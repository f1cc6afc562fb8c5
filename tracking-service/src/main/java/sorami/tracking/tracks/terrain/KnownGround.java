package sorami.tracking.tracks.terrain;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sorami.maps.ground.FetchedTiles;
import sorami.maps.ground.Level;
import sorami.maps.ground.Terrain;
import sorami.maps.store.TileSet;
import sorami.maps.tiles.TileSource;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.tiles.TileSets;

/** The terrain of the stored sets and of the admin's elevation tiles, as they are now. */
@Singleton
public class KnownGround {
  private static final int HEAP_SHARE = 3;

  private record Sources(List<TileSet> sets, Optional<TileSource> tiles) {}

  private final Terrain terrain =
      new Terrain(Runtime.getRuntime().maxMemory() / HEAP_SHARE, System::nanoTime);
  private final RegistryStore registry;
  private final TileSets sets;
  private volatile Sources used = new Sources(List.of(), Optional.empty());

  KnownGround(RegistryStore registry, TileSets sets) {
    this.registry = registry;
    this.sets = sets;
  }

  @SuppressWarnings(
      "ReferenceEquality") // It is asked for every fix, and a changed list is a new one.
  public Terrain terrain() {
    Sources was = used;
    Sources now = sources();
    if (was.sets() != now.sets() || !was.tiles().equals(now.tiles())) {
      update();
    }
    return terrain;
  }

  private Sources sources() {
    return new Sources(sets.all(), AdminSetting.ELEVATION_TILES.in(registry.current()));
  }

  private synchronized void update() {
    Sources now = sources();
    List<Level> levels = new ArrayList<>();
    now.sets()
        .forEach(
            set ->
                levels.addAll(Level.of(set, id -> sets.read(store -> store.tile(set.id(), id)))));
    now.tiles()
        .ifPresent(
            source ->
                levels.addAll(
                    Level.of(
                        source,
                        source.isRemote()
                            ? new FetchedTiles(source, sets::open, System::nanoTime)
                            : source::read)));
    terrain.use(levels);
    used = now;
  }
}
