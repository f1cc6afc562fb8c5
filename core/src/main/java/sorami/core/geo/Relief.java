package sorami.core.geo;

/** The height of the ground, for work that asks for many points. Not for several threads. */
@FunctionalInterface
public interface Relief {
  Relief UNKNOWN = (lat, lon, stepM) -> Double.NaN;

  /**
   * Metres above the sea, or NaN where that is not known.
   *
   * @param stepM how far apart the points are, so that no finer model need be read
   */
  double mslM(double lat, double lon, double stepM);
}
