package sorami.tracking.tracks.simulation;

import java.util.OptionalDouble;
import java.util.Random;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.tracking.visibility.World;

/** Rolling ground. Places are metres from the middle of the scene. */
record Landscape(double floorMslM, double hillsM, double phase) {
  static final LatLon MIDDLE = World.ALPHA_SITE;

  /** A third each are a plain, low hills, and hills with slopes of up to 0.4. */
  static Landscape random(Random random) {
    return new Landscape(
        random.nextDouble(3, 600),
        new double[] {2, 50, 130}[random.nextInt(3)],
        random.nextDouble(7));
  }

  double mslM(Offset at) {
    return floorMslM
        + hillsM * (2 + Math.sin(at.east() / 420 + phase) + Math.sin(at.north() / 560 + 2 * phase));
  }

  /** Tiles are a few metres off, as 10 m cells are on a slope. */
  OptionalDouble tile(LatLon at) {
    Offset place = Offset.between(MIDDLE, at);
    return OptionalDouble.of(mslM(place) + 2 * Math.sin(place.east() / 37 + place.north() / 23));
  }
}
