package sorami.core.geo;

/** Metres, or metres per second, north and east. Good for the few kilometres around a point. */
public record Offset(double north, double east) {
  public static final Offset ZERO = new Offset(0, 0);

  public static Offset polar(double length, double bearingRad) {
    return new Offset(length * Math.cos(bearingRad), length * Math.sin(bearingRad));
  }

  public static Offset between(LatLon from, LatLon to) {
    return new Offset(
        (to.lat() - from.lat()) * LatLon.METRES_PER_DEGREE,
        LatLon.wrapped(to.lon() - from.lon()) * metresPerDegreeEast((from.lat() + to.lat()) / 2));
  }

  public static double metresPerDegreeEast(double lat) {
    return Math.max(1, LatLon.METRES_PER_DEGREE * Math.cos(Math.toRadians(lat)));
  }

  public LatLon from(LatLon origin) {
    double lat = Math.max(-90, Math.min(90, origin.lat() + north / LatLon.METRES_PER_DEGREE));
    return new LatLon(
        lat, LatLon.wrapped(origin.lon() + east / metresPerDegreeEast((origin.lat() + lat) / 2)));
  }

  public Offset plus(Offset other) {
    return new Offset(north + other.north, east + other.east);
  }

  public Offset minus(Offset other) {
    return new Offset(north - other.north, east - other.east);
  }

  public Offset times(double factor) {
    return new Offset(north * factor, east * factor);
  }

  public double dot(Offset other) {
    return north * other.north + east * other.east;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double bearingRad() {
    return Math.atan2(east, north);
  }

  /** 0 to 360. */
  public double bearingDeg() {
    return (Math.toDegrees(bearingRad()) + 360) % 360;
  }

  /** How far along a line from the origin its point nearest to this one lies, from 0 to 1. */
  public double shareAlong(Offset line) {
    return line.length() == 0 ? 0 : Math.max(0, Math.min(1, dot(line) / line.dot(line)));
  }
}
