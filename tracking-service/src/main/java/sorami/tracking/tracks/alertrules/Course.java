package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.core.geo.Offset;

/**
 * Where an aircraft is expected from now on: at even steps of time, and straight on after the last.
 *
 * @param points from where it is now
 */
record Course(List<Offset> points, double stepS) {
  static Course straight(Offset velocity) {
    return new Course(List.of(Offset.ZERO, velocity), 1);
  }

  boolean isStraight() {
    return points.size() == 2;
  }

  Offset after(double seconds) {
    int step = Math.min(points.size() - 2, (int) (seconds / stepS));
    Offset from = points.get(step);
    return from.plus(points.get(step + 1).minus(from).times(seconds / stepS - step));
  }
}
