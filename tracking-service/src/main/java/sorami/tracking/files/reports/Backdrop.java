package sorami.tracking.files.reports;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sorami.maps.tiles.TileId;
import sorami.tracking.registry.gazetteer.NamedPlace;
import sorami.tracking.registry.tiles.BaseTiles;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.geo.Area;

/**
 * What lies under a printed map, as far as its reader may see it.
 *
 * @param online the reader uses GSI's map, so that may stand in where no tile is kept
 */
public record Backdrop(
    Function<TileId, Optional<BaseTiles.Tile>> tiles,
    boolean online,
    List<NamedPlace> names,
    List<Zone> zones,
    Area jurisdiction) {}
