package sorami.tracking.support.geo;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sorami.core.geo.LatLon;

/** A set of points, indexed for asking whether any lies within a fixed distance. */
public final class Neighbourhood {
  /** A cube in Earth-centred space, which has no seam at the poles or the date line. */
  private record Cell(int x, int y, int z) {}

  private final double radiusM;
  private final Map<Cell, List<LatLon>> cells = new HashMap<>();

  public Neighbourhood(Collection<LatLon> points, double radiusM) {
    this.radiusM = radiusM;
    points.forEach(
        point -> cells.computeIfAbsent(cell(point), cell -> new ArrayList<>()).add(point));
  }

  public boolean contains(LatLon point) {
    if (cells.isEmpty()) {
      return false;
    }
    Cell centre = cell(point);
    // 13 is the centre cell, the likeliest to answer.
    for (int n = 13; n < 13 + 27; n++) {
      Cell cell =
          new Cell(centre.x() + n % 3 - 1, centre.y() + n / 3 % 3 - 1, centre.z() + n / 9 % 3 - 1);
      for (LatLon other : cells.getOrDefault(cell, List.of())) {
        if (other.distanceM(point) <= radiusM) {
          return true;
        }
      }
    }
    return false;
  }

  private Cell cell(LatLon point) {
    double scale = LatLon.EARTH_RADIUS_M / Math.max(1, radiusM);
    double lat = Math.toRadians(point.lat());
    double lon = Math.toRadians(point.lon());
    return new Cell(
        (int) Math.floor(scale * Math.cos(lat) * Math.cos(lon)),
        (int) Math.floor(scale * Math.cos(lat) * Math.sin(lon)),
        (int) Math.floor(scale * Math.sin(lat)));
  }
}
