package sorami.maps.tiles;

/** A web Mercator tile, counted from the north-west. */
public record TileId(int zoom, int x, int y) {
  public static final int FINEST_ZOOM = 24;

  /** The share of the world's width that lies west of a longitude. */
  public static double across(double lon) {
    return (lon + 180) / 360;
  }

  /** The share of the map's height that lies north of a latitude. */
  public static double down(double lat) {
    double sin = Math.sin(Math.toRadians(lat));
    return 0.5 - Math.log((1 + sin) / (1 - sin)) / (4 * Math.PI);
  }

  /** The nearest one, for a point off the map. */
  public static TileId at(int zoom, double across, double down) {
    int count = 1 << zoom;
    return new TileId(
        zoom,
        Math.max(0, Math.min(count - 1, (int) (across * count))),
        Math.max(0, Math.min(count - 1, (int) (down * count))));
  }

  public boolean exists() {
    return zoom >= 0 && zoom <= FINEST_ZOOM && x >>> zoom == 0 && y >>> zoom == 0;
  }

  public Bounds bounds() {
    double count = 1 << zoom;
    return new Bounds(
        x / count * 360 - 180, lat((y + 1) / count), (x + 1) / count * 360 - 180, lat(y / count));
  }

  private static double lat(double down) {
    return Math.toDegrees(Math.atan(Math.sinh(Math.PI * (1 - 2 * down))));
  }
}
