package sorami.tracking.registry.tiles;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.maps.store.TileSet;
import sorami.maps.tiles.Pictures;
import sorami.maps.tiles.TileId;
import sorami.maps.tiles.TileSource;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.store.RegistryStore;

/** The tiles of the base maps that an admin has set or loaded. Reading one may wait. */
@Singleton
public class BaseTiles {
  /** A picture, and whose it is. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Tile(byte[] picture, String mediaType, String credit) {}

  private final RegistryStore store;
  private final TileSets sets;

  BaseTiles(RegistryStore store, TileSets sets) {
    this.store = store;
    this.sets = sets;
  }

  /** The newest first. */
  public Stream<TileSet> kept() {
    return sets.all().stream()
        .filter(set -> set.kind() == TileSet.Kind.MAP && set.progress().bytes() > 0);
  }

  /** Of the set named, or else of the first map that has it. */
  public Optional<Tile> find(TileId id, @Nullable String only) {
    return (only == null ? configured(id) : Optional.<Tile>empty())
        .or(
            () ->
                kept()
                    .filter(set -> only == null || set.id().equals(only))
                    .flatMap(
                        set ->
                            sets
                                .read(tiles -> tiles.tile(set.id(), id))
                                .flatMap(bytes -> picture(bytes, set.credit()))
                                .stream())
                    .findFirst());
  }

  private Optional<Tile> configured(TileId id) {
    Optional<TileSource> source = AdminSetting.MAP_TILES.in(store.current());
    try {
      return source.isEmpty()
          ? Optional.empty()
          : source
              .get()
              .read(id)
              .flatMap(bytes -> picture(bytes, AdminSetting.MAP_CREDIT.in(store.current())));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Only pictures pass, whatever else an address or a file may hold. */
  private static Optional<Tile> picture(byte[] bytes, String credit) {
    return Pictures.mediaType(bytes).map(type -> new Tile(bytes, type, credit));
  }
}
