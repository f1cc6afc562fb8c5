package sorami.tracking.tracks.fusion;

import java.time.Duration;
import java.util.Optional;
import sorami.core.aircraft.Kind;
import sorami.core.fix.Fixes;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.aircraft.Subjects;

/** Questions about a track that the gate and the alerts both ask. */
public final class Tracks {
  private static final double GRAVITY_MPS2 = 9.8;
  private static final double WIND_MPS = 5;
  private static final double GLIDE_RATIO = 10;

  /** Bursts are lost, so the aircraft may have flown on for this long unheard. */
  private static final double UNHEARD_S = 3;

  /** A circle on the ground. */
  public record Circle(LatLon centre, double radiusM) {}

  private Tracks() {}

  public static LatLon point(TrackState track) {
    return LatLon.of(track.getPosition());
  }

  /** A track from before the clock was set back has no known age, and is as silent as can be. */
  public static boolean isSilent(TrackState track, long nowMs, Duration longerThan) {
    return nowMs - track.getTimeMs() > longerThan.toMillis()
        || Fixes.isFuture(track.getTimeMs(), nowMs);
  }

  /** Also true where it came down and stopped on ground of unknown height. */
  public static boolean isProbablyDown(TrackState track) {
    return track.getLanded()
        || (track.getDescending()
            && track.hasStillSinceMs()
            && Math.abs(track.getPosition().getClimbMps()) < 1);
  }

  /** Whether, if it falls silent now, an owner will want to look for it. */
  public static boolean isSought(TrackState track) {
    return Subjects.isRegistered(track.getSubject()) && !isProbablyDown(track);
  }

  public static Optional<Suspicion> suspicion(TrackState track) {
    if (track.getTwinsUntilMs() >= track.getTimeMs()) {
      return Optional.of(Suspicion.TWO_PLACES);
    }
    return track.getOutOfRangeUntilMs() >= track.getTimeMs()
        ? Optional.of(Suspicion.OUT_OF_RANGE)
        : Optional.empty();
  }

  /** The best that is known of the ground where there are no elevation tiles. */
  public static double takeOffMslM(TrackState track) {
    return track.hasGroundMslM() ? track.getGroundMslM() : track.getLowestMslM();
  }

  /** Where it would be had it come down when it fell silent: falling, or for a wing gliding. */
  public static Circle searchArea(TrackState track, Kind kind) {
    Position last = track.getPosition();
    double heightM =
        last.hasAltMslM() ? Math.max(0, last.getAltMslM() - track.getGroundMslM()) : 150;
    double fallS = Math.sqrt(2 * heightM / GRAVITY_MPS2);
    Offset reach = Motion.velocity(track.getEstimate()).times(UNHEARD_S + fallS);
    double glideM =
        kind == Kind.FIXED_WING || kind == Kind.CREWED_FIXED_WING ? GLIDE_RATIO * heightM : 0;
    return new Circle(
        reach.times(0.5).from(point(track)),
        reach.length() / 2
            + WIND_MPS * fallS
            + glideM
            + Motion.radiusM(track.getEstimate(), UNHEARD_S));
  }
}
