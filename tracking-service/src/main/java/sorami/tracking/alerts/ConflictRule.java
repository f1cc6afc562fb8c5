package sorami.tracking.alerts;

import java.util.Comparator;
import java.util.stream.Stream;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;

/**
 * Two aircraft are predicted to come too close. The one whose subject sorts first keeps the alert.
 */
final class ConflictRule implements AlertRule {
  /** A swarm of n would otherwise raise n² alerts. */
  private static final int MOST_FOR_ONE_AIRCRAFT = 20;

  @Override
  public Stream<Finding> check(Situation now) {
    String subject = now.track().getSubject();
    return now.traffic().mover(subject).stream()
        .flatMap(
            own ->
                now.traffic().near(own).stream()
                    .filter(other -> subject.compareTo(other.track().getSubject()) < 0)
                    .map(other -> new Encounter(own, other)))
        .filter(encounter -> encounter.conflicts(now.limits(), Traffic.HOLD_FACTOR))
        .sorted(
            Comparator.comparing((Encounter encounter) -> !encounter.conflicts(now.limits(), 1))
                .thenComparingDouble(encounter -> encounter.apart().length()))
        .limit(MOST_FOR_ONE_AIRCRAFT)
        .map(encounter -> finding(now, encounter));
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
