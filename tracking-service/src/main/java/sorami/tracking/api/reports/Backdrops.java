package sorami.tracking.api.reports;

import jakarta.inject.Singleton;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.tracking.files.reports.Backdrop;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.gazetteer.PlaceLists;
import sorami.tracking.registry.gazetteer.Towns;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.tiles.BaseTiles;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.ZoneGate;

/** Gathers what a printed map stands on. */
@Singleton
class Backdrops {
  private final BaseTiles tiles;
  private final PlaceLists lists;
  private final RegistryStore store;
  private final Gates gates;
  private final LivePicture picture;

  Backdrops(
      BaseTiles tiles, PlaceLists lists, RegistryStore store, Gates gates, LivePicture picture) {
    this.tiles = tiles;
    this.lists = lists;
    this.store = store;
    this.gates = gates;
    this.picture = picture;
  }

  /** The map is the request's {@code map}, which may ask for GSI's. */
  Backdrop of(Viewer viewer, @Nullable String map) {
    Registry registry = store.current();
    ZoneGate zones = gates.open(viewer).zones(picture.tracks());
    return new Backdrop(
        id -> tiles.find(id, null),
        "pale".equals(map),
        Stream.concat(
                Towns.ALL.stream(), lists.seenBy(viewer).flatMap(list -> list.places().stream()))
            .toList(),
        registry.zones().stream().filter(zone -> zones.view(zone).isPresent()).toList(),
        registry.organisation(viewer.org()).jurisdiction());
  }
}
