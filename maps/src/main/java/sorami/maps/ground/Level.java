package sorami.maps.ground;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sorami.maps.store.TileSet;
import sorami.maps.tiles.Bounds;
import sorami.maps.tiles.TileId;
import sorami.maps.tiles.TileSource;

/**
 * One model of the ground at one fineness.
 *
 * @param model names its tiles in the cache
 * @param remote whether a tile may take seconds to come
 * @param first the tile with the least x and y
 */
public record Level(
    String model,
    double cellM,
    boolean grid,
    boolean remote,
    TileId first,
    TileId last,
    Tiles tiles) {
  /** GSI's nationwide 10 m model ends here. */
  public static final int FINEST_ZOOM = 14;

  /** Cells of 4 km. Coarser ones say nothing of a valley. */
  private static final int COARSEST_ZOOM = 5;

  /** Levels are only ranked by their cells' size, so one latitude serves for all. */
  private static final double JAPAN_LAT = 36;

  /** Where its tiles come from. */
  public interface Tiles {
    /** Empty if there is none; throws if that could not be found out. */
    Optional<byte[]> read(TileId id) throws IOException, SQLException;
  }

  /** Of a set of the store. None for a map. */
  public static List<Level> of(TileSet set, Tiles tiles) {
    Bounds bounds = set.bounds();
    return switch (set.kind()) {
      case GRID ->
          List.of(
              new Level(
                  set.id(),
                  set.cellM(),
                  true,
                  false,
                  Grid.pieceAt(bounds.south(), bounds.west()),
                  Grid.pieceAt(bounds.north(), bounds.east()),
                  tiles));
      case GROUND ->
          zooms(
              set.id(),
              bounds,
              set.minZoom(),
              Math.min(TileId.FINEST_ZOOM, set.maxZoom()),
              false,
              tiles);
      case MAP, FETCHED -> List.of();
    };
  }

  /** Of a folder or a server, which may have any tile. */
  public static List<Level> of(TileSource source, Tiles tiles) {
    return zooms(
        source.template(),
        new Bounds(-180, -85, 180, 85),
        COARSEST_ZOOM,
        FINEST_ZOOM,
        source.isRemote(),
        tiles);
  }

  private static List<Level> zooms(
      String model, Bounds bounds, int from, int to, boolean remote, Tiles tiles) {
    return IntStream.rangeClosed(Math.max(COARSEST_ZOOM, from), to)
        .mapToObj(
            zoom ->
                new Level(
                    model,
                    GsiTile.cellM(zoom, JAPAN_LAT),
                    false,
                    remote,
                    TileId.at(zoom, TileId.across(bounds.west()), TileId.down(bounds.north())),
                    TileId.at(zoom, TileId.across(bounds.east()), TileId.down(bounds.south())),
                    tiles))
        .toList();
  }

  /** Null where it does not reach. */
  @Nullable TileId tileAt(Patch.Spot spot) {
    TileId id =
        grid
            ? Grid.pieceAt(spot.lat(), spot.lon())
            : TileId.at(first.zoom(), spot.across(), spot.down());
    return id.x() >= first.x() && id.x() <= last.x() && id.y() >= first.y() && id.y() <= last.y()
        ? id
        : null;
  }

  Optional<Patch> load(TileId id) throws IOException, SQLException {
    byte[] tile = tiles.read(id).orElse(null);
    return tile == null
        ? Optional.empty()
        : Optional.of(grid ? Grid.decode(tile) : new GsiTile(id, tile));
  }
}
