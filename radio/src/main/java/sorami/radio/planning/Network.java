package sorami.radio.planning;

import java.util.List;
import sorami.core.geo.LatLon;
import sorami.core.geo.Relief;

/** The stations that reach into an extent, and the ground between them and it. */
record Network(List<Listener> listeners, HeightGrid ground) {
  private static final int MOST_STATIONS = 200;

  static List<Listener> listeners(Given given) {
    return Coverage.sites(given, MOST_STATIONS).stream()
        .map(site -> new Listener(site, given))
        .toList();
  }

  /** With a grid of about so many steps along its longer side. */
  static Network over(Extent extent, List<Listener> all, Relief relief, int steps) {
    List<Listener> near =
        all.stream()
            .filter(listener -> extent.distanceM(listener.at) <= listener.rangeM())
            .toList();
    Extent whole =
        near.stream().map(listener -> Extent.at(listener.at)).reduce(extent, Extent::union);
    return new Network(near, new HeightGrid(relief, whole, steps));
  }

  /** The given bbox, or else all that the stations reach. */
  static Extent extent(Given given, List<Listener> all) {
    return Extent.in(given)
        .or(
            () ->
                all.stream()
                    .map(
                        listener -> Extent.at(listener.at).padded(Math.max(100, listener.rangeM())))
                    .reduce(Extent::union))
        .orElseThrow(() -> BadInputException.missing(Extent.BBOX));
  }

  boolean hears(LatLon point) {
    return listeners.stream().anyMatch(listener -> listener.hears(point, ground));
  }

  boolean knowsGround(LatLon point) {
    return !Double.isNaN(ground.mslM(point));
  }
}
