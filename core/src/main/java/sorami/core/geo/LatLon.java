package sorami.core.geo;

import sorami.core.proto.Position;

/** A point in WGS 84 degrees. Distances use a sphere, which is within 0.5% of the ellipsoid. */
public record LatLon(double lat, double lon) {
  public static final double EARTH_RADIUS_M = 6_371_008.8;
  public static final double METRES_PER_DEGREE = Math.toRadians(EARTH_RADIUS_M);

  public static LatLon of(Position position) {
    return new LatLon(position.getLat(), position.getLon());
  }

  /** False for NaN too. */
  public boolean isOnEarth() {
    return Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
  }

  /**
   * Receivers with no GNSS fix report 0, 0, and one that scales its degrees twice lands beside it.
   */
  public boolean isNoFix() {
    return Math.abs(lat) < 0.001 && Math.abs(lon) < 0.001;
  }

  public double distanceM(LatLon other) {
    double sinLat = Math.sin(Math.toRadians(other.lat - lat) / 2);
    double sinLon = Math.sin(Math.toRadians(other.lon - lon) / 2);
    double haversine =
        sinLat * sinLat
            + Math.cos(Math.toRadians(lat)) * Math.cos(Math.toRadians(other.lat)) * sinLon * sinLon;
    return 2 * EARTH_RADIUS_M * Math.asin(Math.min(1, Math.sqrt(haversine)));
  }

  /** The initial bearing, from true north, 0 to 360. */
  public double bearingDeg(LatLon other) {
    double from = Math.toRadians(lat);
    double to = Math.toRadians(other.lat);
    double across = Math.toRadians(other.lon - lon);
    double east = Math.sin(across) * Math.cos(to);
    double north = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(across);
    return (Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
  }

  public LatLon moved(double bearingDeg, double distanceM) {
    double angle = distanceM / EARTH_RADIUS_M;
    double bearing = Math.toRadians(bearingDeg);
    double from = Math.toRadians(lat);
    double sinTo =
        Math.sin(from) * Math.cos(angle) + Math.cos(from) * Math.sin(angle) * Math.cos(bearing);
    double across =
        Math.atan2(
            Math.sin(bearing) * Math.sin(angle) * Math.cos(from),
            Math.cos(angle) - Math.sin(from) * sinTo);
    return new LatLon(Math.toDegrees(Math.asin(sinTo)), wrapped(lon + Math.toDegrees(across)));
  }

  /**
   * From -180 to 180. The remainder is a native call, which nearly every longitude can do without.
   */
  static double wrapped(double lon) {
    return Math.abs(lon) <= 180 ? lon : Math.IEEEremainder(lon, 360);
  }
}
