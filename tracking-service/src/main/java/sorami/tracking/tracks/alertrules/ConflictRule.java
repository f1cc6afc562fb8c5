package sorami.tracking.tracks.alertrules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;

/**
 * Two aircraft are predicted to come too close. The one whose subject sorts first keeps the alert.
 */
final class ConflictRule implements AlertRule {
  /** A swarm of n would otherwise raise n² alerts. */
  private static final int MOST_FOR_ONE_AIRCRAFT = 20;

  @Override
  public List<Finding> check(Situation now) {
    String subject = now.track().getSubject();
    Traffic.Mover own = now.traffic().mover(subject).orElse(null);
    if (own == null) {
      return List.of();
    }
    List<Encounter> close = new ArrayList<>();
    for (Traffic.Mover other : now.traffic().near(own)) {
      Encounter encounter = new Encounter(own, other);
      if (encounter.conflicts(now.limits(), Traffic.HOLD_FACTOR)
          && subject.compareTo(other.track().getSubject()) < 0) {
        close.add(encounter);
      }
    }
    if (close.isEmpty()) {
      return List.of();
    }
    return close.stream()
        .sorted(
            Comparator.comparing((Encounter encounter) -> !encounter.conflicts(now.limits(), 1))
                .thenComparingDouble(encounter -> encounter.apart().length()))
        .limit(MOST_FOR_ONE_AIRCRAFT)
        .map(encounter -> finding(now, encounter))
        .toList();
  }

  private static Finding finding(Situation now, Encounter encounter) {
    TrackState other = encounter.other().track();
    Alert.Builder alert =
        now.alert()
            .addParties(Finding.party(other))
            .setTimeToClosestS(encounter.timeToClosestS())
            .setClosestM(encounter.closestM())
            .setDistanceM(encounter.apart().length())
            .setBearingDeg(encounter.apart().bearingDeg());
    encounter.heightDifferenceM().ifPresent(alert::setHeightDifferenceM);
    return new Finding(
        AlertType.CONFLICT,
        other.getSubject() + "/" + other.getFlightStartMs(),
        encounter.conflicts(now.limits(), 1),
        alert);
  }
}
