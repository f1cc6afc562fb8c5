package sorami.tracking.tracks.fusion;

import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Stay;
import sorami.core.proto.StayOrBuilder;

/** Places where an aircraft stayed. */
public final class Stays {
  /** A stay is the mean of this much of its past, so it follows a receiver's drift. */
  private static final double MEMORY_MS = 20_000;

  private Stays() {}

  static Stay begun(Sighting now) {
    Stay.Builder stay =
        Stay.newBuilder()
            .setLat(now.at().lat())
            .setLon(now.at().lon())
            .setSinceMs(now.timeMs())
            .setUntilMs(now.timeMs())
            .setFixes(1);
    if (now.levelM().isPresent()) {
      stay.setLevelM((float) now.heardLevelM());
    }
    return stay.build();
  }

  /** With one more fix. As with a median, the first fix of a climb does not count for much. */
  static Stay averaged(Stay stay, Sighting now) {
    return moved(
        stay,
        now,
        Math.max(drift(stay, now), 1.0 / (stay.getFixes() + 1)),
        stay.getFixes() < 3 ? Double.POSITIVE_INFINITY : now.verticalErrorM() / 2);
  }

  /** With one more fix, which moves it no faster than drift. */
  static Stay drifted(Stay stay, Sighting now) {
    return moved(stay, now, drift(stay, now), Double.POSITIVE_INFINITY);
  }

  /** The same, for a stay that shows a creep too slow to be told from drift at once. */
  static Stay crept(Stay stay, Sighting now) {
    return moved(stay, now, drift(stay, now) / 8, Double.POSITIVE_INFINITY);
  }

  public static LatLon point(StayOrBuilder stay) {
    return new LatLon(stay.getLat(), stay.getLon());
  }

  public static long lastedMs(StayOrBuilder stay) {
    return stay.getUntilMs() - stay.getSinceMs();
  }

  private static double drift(Stay stay, Sighting now) {
    return Math.min(0.25, (now.timeMs() - stay.getUntilMs()) / MEMORY_MS);
  }

  private static Stay moved(Stay stay, Sighting now, double share, double mostM) {
    LatLon point = Offset.between(point(stay), now.at()).times(share).from(point(stay));
    Stay.Builder next =
        stay.toBuilder()
            .setLat(point.lat())
            .setLon(point.lon())
            .setUntilMs(now.timeMs())
            .setFixes(stay.getFixes() + 1);
    if (now.levelM().isPresent()) {
      double levelM = stay.hasLevelM() ? stay.getLevelM() : now.heardLevelM();
      next.setLevelM(
          (float) (levelM + share * Math.max(-mostM, Math.min(mostM, now.heardLevelM() - levelM))));
    }
    return next.build();
  }
}
