package sorami.tracking.fusion;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Fix;
import sorami.core.proto.TrackState;

/** Moves a track on by one fix. */
public final class Fusion {
  /** The share of a new climb rate that one second's heights contribute; they are noisy. */
  private static final double CLIMB_GAIN = 0.4;

  private final long flightGapMs;

  public Fusion(Duration flightGap) {
    this.flightGapMs = flightGap.toMillis();
  }

  /** The new track, or empty if the fix is not newer than the track: it never steps back. */
  public Optional<TrackState> advance(String subject, @Nullable TrackState track, Fix fix) {
    if (track != null && fix.getTimeMs() <= track.getTimeMs()) {
      return Optional.empty();
    }
    TrackState.Builder next;
    if (track == null || fix.getTimeMs() - track.getTimeMs() > flightGapMs) {
      next =
          TrackState.newBuilder()
              .setSubject(subject)
              .setFlightStartMs(fix.getTimeMs())
              .setOrigin(fix.getPosition());
    } else {
      next = track.toBuilder().clearClimbMps();
      if (track.getPosition().hasAltMslM() && fix.getPosition().hasAltMslM()) {
        double seconds = (fix.getTimeMs() - track.getTimeMs()) / 1000.0;
        double climbMps =
            (fix.getPosition().getAltMslM() - track.getPosition().getAltMslM()) / seconds;
        double gain = 1 - Math.pow(1 - CLIMB_GAIN, seconds);
        next.setClimbMps(track.getClimbMps() + gain * (climbMps - track.getClimbMps()));
      }
    }
    next.setTransmitter(fix.getTransmitter())
        .setTimeMs(fix.getTimeMs())
        .setPosition(fix.getPosition());
    GroundContact.update(next);
    return Optional.of(next.build());
  }
}
