package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.tracking.tracks.fusion.Tracks;

/** A transmitter's ID may be forged or cloned. */
final class SuspectRule implements AlertRule {
  @Override
  public List<Finding> check(Situation now) {
    // One stray fix is not worth anybody's attention, and a flood of them would bury real alerts.
    return Tracks.suspicion(now.track())
        .filter(reason -> now.isLive())
        .map(
            reason ->
                Finding.of(
                    AlertType.SUSPECT,
                    now.track().getEstimate().getFixes() > 1,
                    now.alert().setReason(reason.label())))
        .orElse(List.of());
  }
}
