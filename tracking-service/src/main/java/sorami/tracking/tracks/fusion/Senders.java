package sorami.tracking.tracks.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.Sender;
import sorami.core.proto.SenderOrBuilder;
import sorami.core.proto.TrackState;
import sorami.core.proto.TrackStateOrBuilder;

/** Holds what each transmitter claims against the positions that it sends. */
final class Senders {
  private static final long KEPT_MS = 30_000;
  private static final long LIVE_MS = 3000;

  /** Over less, noise swamps a velocity. Over more, a manoeuvre can hide between two fixes. */
  private static final long SHORTEST_STEP_MS = 900;

  private static final long LONGEST_STEP_MS = 4000;

  /** With these two, one step alone cannot discredit a claim, and two in a row can. */
  private static final double GAIN = 0.3;

  private static final double MOST_IN_TOLERANCES = 2.5;

  private static final double SCATTER_GAIN = 0.1;
  private static final double MOVING_MPS = 1.5;
  private static final long FROZEN_MS = 3000;
  private static final double FROZEN_M = 20;

  /**
   * A fix without the claims that its transmitter's positions contradict.
   *
   * @param stuckMs for how long its position has not changed while it claimed to move
   * @param frozen that has gone on for longer than a slow receiver explains
   */
  record Weighed(Fix fix, long stuckMs, boolean frozen) {}

  private Senders() {}

  static Weighed weigh(TrackState.Builder track, Fix fix) {
    Sender last = null;
    List<Sender> all = new ArrayList<>();
    for (Sender sender : track.getSendersList()) {
      if (sender.getTransmitter().equals(fix.getTransmitter())) {
        last = sender;
      } else if (fix.getTimeMs() - sender.getTimeMs() <= KEPT_MS) {
        all.add(sender);
      }
    }
    Sender next = last == null ? anchored(Sender.newBuilder(), fix) : followed(last, fix);
    track.clearSenders().addAllSenders(all).addSenders(next);
    return new Weighed(
        believed(next, fix),
        next.getStuckMs(),
        next.getStuckMs() >= FROZEN_MS && next.getStuckM() > FROZEN_M);
  }

  /** Whether another of the aircraft's transmitters is sending positions that move. */
  static boolean hasStandIn(TrackStateOrBuilder track, Fix fix) {
    return track.getSendersList().stream()
        .anyMatch(
            sender ->
                !sender.getTransmitter().equals(fix.getTransmitter())
                    && sender.getStuckMs() == 0
                    && fix.getTimeMs() - sender.getTimeMs() <= LIVE_MS);
  }

  private static Sender followed(Sender last, Fix fix) {
    long stepMs = fix.getTimeMs() - last.getTimeMs();
    if (stepMs < SHORTEST_STEP_MS) {
      return isAt(last, fix) ? last : last.toBuilder().clearStuckMs().clearStuckM().build();
    }
    Position at = fix.getPosition();
    double seconds = stepMs / 1000.0;
    Sender.Builder next = last.toBuilder();
    if (isAt(last, fix) && at.getSpeedMps() > MOVING_MPS) {
      next.setStuckMs((int) Math.min(Integer.MAX_VALUE, last.getStuckMs() + stepMs))
          .setStuckM((float) (last.getStuckM() + at.getSpeedMps() * seconds));
    } else if (last.getStuckMs() > 0 || stepMs > LONGEST_STEP_MS) {
      next.clearStuckMs().clearStuckM().clearNorthMissMps();
    } else {
      compareVelocity(next, fix, seconds);
      compareClimb(next, fix, seconds);
    }
    return anchored(next, fix);
  }

  private static boolean isAt(Sender sender, Fix fix) {
    return sender.getLat() == fix.getPosition().getLat()
        && sender.getLon() == fix.getPosition().getLon();
  }

  private static void compareVelocity(Sender.Builder sender, Fix fix, double seconds) {
    Optional<Offset> claimed =
        HorizontalFilter.reportedVelocity(fix.getPosition())
            .filter(now -> sender.hasNorthMps())
            .map(now -> now.plus(new Offset(sender.getNorthMps(), sender.getEastMps())).times(0.5));
    Offset miss =
        Offset.between(new LatLon(sender.getLat(), sender.getLon()), LatLon.of(fix.getPosition()))
            .times(1 / seconds)
            .minus(claimed.orElse(Offset.ZERO));
    if (claimed.isPresent()) {
      double share = Math.min(1, MOST_IN_TOLERANCES * speedTolerance(fix) / miss.length());
      Offset error = velocityError(sender).times(1 - GAIN).plus(miss.times(share * GAIN));
      sender.setNorthErrorMps((float) error.north()).setEastErrorMps((float) error.east());
    }
    if (sender.hasNorthMissMps() && !fix.getUntimed()) {
      // A second difference has six times the variance of the positions, in each of two directions.
      Offset change =
          miss.minus(new Offset(sender.getNorthMissMps(), sender.getEastMissMps())).times(seconds);
      double usualM = Scheme.of(fix.getTransmitter()).accuracyM();
      double most = 9 * Math.max(sender.getScatter(), usualM * usualM);
      double variance = Math.min(most, change.dot(change) / 12);
      sender.setScatter(
          (float) (sender.getScatter() + SCATTER_GAIN * (variance - sender.getScatter())));
    }
    sender.setNorthMissMps((float) miss.north()).setEastMissMps((float) miss.east());
  }

  private static void compareClimb(Sender.Builder sender, Fix fix, double seconds) {
    Position at = fix.getPosition();
    if (sender.hasAltM() && sender.hasClimbMps() && at.hasAltMslM() && at.hasClimbMps()) {
      double missMps =
          (at.getAltMslM() - sender.getAltM()) / seconds
              - (at.getClimbMps() + sender.getClimbMps()) / 2;
      double most = MOST_IN_TOLERANCES * climbTolerance(fix);
      sender.setClimbErrorMps(
          (float)
              ((1 - GAIN) * sender.getClimbErrorMps()
                  + GAIN * Math.max(-most, Math.min(most, missMps))));
    }
  }

  private static Sender anchored(Sender.Builder sender, Fix fix) {
    Position at = fix.getPosition();
    sender
        .setTransmitter(fix.getTransmitter())
        .setTimeMs(fix.getTimeMs())
        .setLat(at.getLat())
        .setLon(at.getLon())
        .clearAltM()
        .clearNorthMps()
        .clearClimbMps();
    HorizontalFilter.reportedVelocity(at)
        .ifPresent(
            said -> sender.setNorthMps((float) said.north()).setEastMps((float) said.east()));
    if (at.hasAltMslM()) {
      sender.setAltM((float) at.getAltMslM());
    }
    if (at.hasClimbMps()) {
      sender.setClimbMps((float) at.getClimbMps());
    }
    return sender.build();
  }

  private static Fix believed(Sender sender, Fix fix) {
    boolean wrongVelocity = velocityError(sender).length() > speedTolerance(fix);
    boolean wrongClimb = Math.abs(sender.getClimbErrorMps()) > climbTolerance(fix);
    boolean scattered = sender.getScatter() > 4 * HorizontalFilter.variance(fix);
    if (!wrongVelocity && !wrongClimb && !scattered) {
      return fix;
    }
    Position.Builder at = fix.getPosition().toBuilder();
    if (wrongVelocity) {
      at.clearSpeedMps().clearCourseDeg();
    }
    if (wrongClimb) {
      at.clearClimbMps();
    }
    if (scattered) {
      at.setAccuracyM(Motion.RADIUS_95 * Math.sqrt(sender.getScatter()));
    }
    return fix.toBuilder().setPosition(at).build();
  }

  private static Offset velocityError(SenderOrBuilder sender) {
    return new Offset(sender.getNorthErrorMps(), sender.getEastErrorMps());
  }

  private static double speedTolerance(Fix fix) {
    return 2.5
        + 0.6 * Accuracy.horizontalM(fix)
        + (fix.getUntimed() ? 0.4 : 0.1) * fix.getPosition().getSpeedMps();
  }

  private static double climbTolerance(Fix fix) {
    return 1.2 + 0.35 * Accuracy.verticalM(fix);
  }
}
