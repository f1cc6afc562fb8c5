package sorami.tracking.tracks.alertrules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.TrackState;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.tracks.fusion.Motion;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * The way that an aircraft took between two believed positions.
 *
 * @param ways the straight one and, after a gap, the one with a single turn that fits both headings
 */
record Passage(List<List<LatLon>> ways, boolean unheard) {
  private static final double GAP_S = 2.5;

  /** A position that is known this well counts wherever it lies. */
  private static final double GOOD_M = 4;

  private static final double MOST_DEPTH_M = 20;

  static Passage of(TrackState before, TrackState now) {
    LatLon from = Tracks.point(before);
    LatLon to = Tracks.point(now);
    double seconds = (now.getTimeMs() - before.getTimeMs()) / 1000.0;
    List<List<LatLon>> ways = new ArrayList<>(List.of(List.of(from, to)));
    Offset out = Motion.velocity(before.getEstimate());
    Offset in = Motion.velocity(now.getEstimate());
    Offset chord = Offset.between(from, to);
    double outS = cross(chord, in) / cross(out, in);
    double inS = cross(out, chord) / cross(out, in);
    if (seconds > GAP_S && outS > 0 && inS > 0 && outS + inS <= 1.5 * seconds) {
      ways.add(List.of(from, out.times(outS).from(from), to));
    }
    // A poor position must be so deep inside that it still is when it is moved any way.
    double depthM = Math.min(MOST_DEPTH_M, Math.sqrt(now.getEstimate().getVariance()) - GOOD_M);
    for (int side = 0; side < 4 && depthM > 0; side++) {
      Offset shift = Offset.polar(depthM, side * Math.PI / 2);
      ways.add(List.of(shift.from(from), shift.from(to)));
    }
    return new Passage(ways, seconds > GAP_S);
  }

  Box bounds() {
    return Box.at(ways.get(0).get(0)).union(Box.at(ways.get(0).get(1)));
  }

  boolean enters(Area area) {
    return ways.stream()
        .allMatch(
            way ->
                IntStream.range(1, way.size())
                    .anyMatch(n -> area.touches(Shapes.path(way.get(n - 1), way.get(n)))));
  }

  /** A point of the straight way inside an area that it enters: its end, if that is. */
  LatLon pointIn(Area area) {
    List<LatLon> way = ways.get(0);
    if (area.contains(way.get(1))) {
      return way.get(1);
    }
    Geometry inside =
        OverlayNGRobust.overlay(
            area.shape(), Shapes.path(way.get(0), way.get(1)), OverlayNG.INTERSECTION);
    if (inside.isEmpty()) {
      return way.get(1);
    }
    Geometry part = inside.getGeometryN(0);
    return Shapes.latLon(part.getCentroid().getCoordinate());
  }

  private static double cross(Offset one, Offset other) {
    return one.north() * other.east() - one.east() * other.north();
  }
}
