package sorami.tracking.api.areas;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.maps.ground.Level;
import sorami.maps.store.TileSet;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;

/**
 * A download or a file.
 *
 * @param kind {@code map} or {@code ground}
 * @param state {@code ready}, {@code downloading}, {@code paused}, or why it has stopped: {@code
 *     unreachable}, {@code refused}, {@code no-tiles} or {@code no-room}
 * @param tilesAbsent those that the server did not have, such as the sea's
 * @param cellM how far apart the finest heights are
 */
@Outbound
public record TileSetView(
    String id,
    String kind,
    String name,
    String credit,
    List<Double> bbox,
    int minZoom,
    int maxZoom,
    @Nullable Double cellM,
    String state,
    long tiles,
    long tilesWanted,
    long tilesAbsent,
    long bytes) {
  public static TileSetView of(TileSet set) {
    TileSet.Progress progress = set.progress();
    return new TileSetView(
        set.id(),
        set.kind() == TileSet.Kind.MAP ? "map" : "ground",
        set.name(),
        set.credit(),
        set.bounds().edges(),
        set.minZoom(),
        set.maxZoom(),
        Level.of(set, id -> Optional.empty()).stream()
            .map(level -> Math.rint(level.cellM()))
            .min(Double::compare)
            .orElse(null),
        Check.label(progress.state()),
        progress.held(),
        progress.wanted(),
        progress.absent(),
        progress.bytes());
  }
}
