package sorami.maps.ground;

import java.util.Optional;
import sorami.maps.tiles.TileId;

/** A decoded tile of heights. */
interface Patch {
  /** A point, with its place on the web Mercator map, which is dear to work out. */
  record Spot(double lat, double lon, double across, double down) {
    static Spot of(double lat, double lon) {
      return new Spot(lat, lon, TileId.across(lon), TileId.down(lat));
    }
  }

  Optional<Ground> at(Spot spot);

  int bytes();
}
