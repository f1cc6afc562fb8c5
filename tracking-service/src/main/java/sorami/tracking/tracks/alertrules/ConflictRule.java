package sorami.tracking.tracks.alertrules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sorami.core.proto.Alert;
import sorami.core.proto.Level;
import sorami.core.proto.TrackState;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * Two aircraft are predicted to come too close. The one whose subject sorts first keeps the alert.
 */
final class ConflictRule implements AlertRule {
  /** A swarm of n would otherwise raise n² alerts. */
  private static final int MOST_FOR_ONE_AIRCRAFT = 20;

  private static final double PASSING_MPS = 3;

  private record Close(Encounter pair, Level level) {}

  @Override
  public List<Finding> check(Situation now) {
    Mover own = now.traffic().mover(now.track().getSubject()).orElse(null);
    if (own == null) {
      return List.of();
    }
    List<Close> close = new ArrayList<>();
    for (Mover other : now.traffic().near(own)) {
      Encounter pair = new Encounter(own, other);
      if (own.subject().compareTo(other.subject()) < 0
          && pair.level(now.limits(), Traffic.HOLD_FACTOR) != Level.NO_LEVEL
          && endangers(own, other)
          && endangers(other, own)
          && !Company.isFormation(pair, now.registry())) {
        close.add(new Close(pair, pair.level(now.limits(), 1)));
      }
    }
    if (close.isEmpty()) {
      return List.of();
    }
    return close.stream()
        .sorted(
            Comparator.comparing(Close::level)
                .reversed()
                .thenComparingDouble(one -> one.pair().apart().length()))
        .limit(MOST_FOR_ONE_AIRCRAFT)
        .map(one -> finding(now, one.pair(), one.level()))
        .toList();
  }

  /** One that has only probably landed may be hovering, so whoever flies at it is still told. */
  private static boolean endangers(Mover one, Mover other) {
    return Tracks.isFlying(other.track())
        || (Tracks.isFlying(one.track())
            && (one.crewed() || one.velocity().length() > PASSING_MPS));
  }

  private static Finding finding(Situation now, Encounter pair, Level level) {
    TrackState other = pair.other().track();
    Encounter.Approach closest = pair.closest();
    Alert.Builder alert =
        now.alert()
            .addParties(Finding.party(other))
            .setLevel(level == Level.WARNING ? level : Level.CAUTION)
            .setTimeToClosestS(closest.inS())
            .setClosestM(closest.distanceM())
            .setDistanceM(pair.apart().length())
            .setBearingDeg(pair.apart().bearingDeg());
    pair.heightDifferenceM().ifPresent(alert::setHeightDifferenceM);
    if (pair.own().hasPressureAltitude() != pair.other().hasPressureAltitude()) {
      alert.setEstimated(true);
    }
    if (level != Level.WARNING) {
      pair.closestAsPlanned(Traffic.HOLD_FACTOR * now.limits().lookAhead().toSeconds())
          .ifPresent(
              planned ->
                  alert
                      .setPlannedTimeToClosestS(planned.inS())
                      .setPlannedClosestM(planned.distanceM()));
    }
    // A pair that has closed in keeps its alert, however closely it then flies together.
    boolean mayBeOne = Company.mayBeOne(pair, now.registry());
    boolean raises =
        level != Level.NO_LEVEL
            && Tracks.isConfirmed(pair.own().track())
            && Tracks.isConfirmed(other)
            && !(mayBeOne && Company.areTogether(pair));
    return new Finding(
        AlertType.CONFLICT,
        other.getSubject() + "/" + other.getFlightStartMs(),
        raises,
        mayBeOne ? Company.partedMs(pair) : 0,
        alert);
  }
}
