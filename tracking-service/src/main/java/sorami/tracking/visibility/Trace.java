package sorami.tracking.visibility;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Period;

/** The believed fixes that a viewer may see of a flight, as a line that breaks at each gap. */
public final class Trace {
  /** Across a longer gap nobody knows where an aircraft was, or the viewer may not. */
  private static final Duration GAP = Duration.ofSeconds(10);

  /** About 3 m. */
  private static final double FINEST_DEGREES = 0.00003;

  /** The point of the line that is nearest to a place, with the fix that is nearest to that. */
  record Pass(double distanceM, Instant time, LatLon at, FixView fix) {}

  private final List<List<FixView>> stretches = new ArrayList<>();

  public Trace(Stream<FixView> fixes) {
    fixes.filter(fix -> fix.rejected() == null).forEachOrdered(this::add);
  }

  private void add(FixView fix) {
    List<FixView> last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
    if (last == null || fix.time().isAfter(last.get(last.size() - 1).time().plus(GAP))) {
      last = new ArrayList<>();
      stretches.add(last);
    }
    last.add(fix);
  }

  public List<List<FixView>> stretches() {
    return stretches;
  }

  /** Of equal passes the first. A drone may fly over a house between two fixes. */
  Optional<Pass> closest(LatLon place, Period period) {
    Pass best = null;
    for (List<FixView> stretch : stretches) {
      List<FixView> within = stretch.stream().filter(fix -> period.contains(fix.time())).toList();
      for (int n = 0; n < within.size(); n++) {
        Pass pass = pass(place, within.get(Math.max(0, n - 1)), within.get(n));
        best = best == null || pass.distanceM() < best.distanceM() ? pass : best;
      }
    }
    return Optional.ofNullable(best);
  }

  private static Pass pass(LatLon place, FixView from, FixView to) {
    Offset along = Offset.between(from.point(), to.point());
    double share = Offset.between(from.point(), place).shareAlong(along);
    LatLon at = along.times(share).from(from.point());
    long afterMs = Math.round(share * Duration.between(from.time(), to.time()).toMillis());
    return new Pass(
        at.distanceM(place), from.time().plusMillis(afterMs), at, share < 0.5 ? from : to);
  }

  /** Each point is a latitude and a longitude. */
  public List<List<List<Double>>> path() {
    return stretches.stream().map(Trace::thinned).toList();
  }

  private static List<List<Double>> thinned(List<FixView> stretch) {
    Coordinate[] points =
        stretch.stream()
            .map(fix -> new Coordinate(fix.lon(), fix.lat()))
            .toArray(Coordinate[]::new);
    return Arrays.stream(
            points.length < 3
                ? points
                : DouglasPeuckerSimplifier.simplify(
                        Shapes.FACTORY.createLineString(points), FINEST_DEGREES)
                    .getCoordinates())
        .map(point -> List.of(point.y, point.x))
        .toList();
  }
}
