package sorami.maps.ground;

import java.util.Optional;
import sorami.maps.tiles.TileId;

/** A decoded tile of heights. */
interface Patch {
  /**
   * A point. Its place on the web Mercator map is dear to work out, and a grid does not need it.
   */
  final class Spot {
    private final double lat;
    private final double lon;
    private double down = Double.NaN;

    Spot(double lat, double lon) {
      this.lat = lat;
      this.lon = lon;
    }

    double lat() {
      return lat;
    }

    double lon() {
      return lon;
    }

    double across() {
      return TileId.across(lon);
    }

    double down() {
      if (Double.isNaN(down)) {
        down = TileId.down(lat);
      }
      return down;
    }
  }

  Optional<Ground> at(Spot spot);

  int bytes();
}
