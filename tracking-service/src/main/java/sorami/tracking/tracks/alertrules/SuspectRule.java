package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.tracking.tracks.fusion.Suspicion;
import sorami.tracking.tracks.fusion.Tracks;

/** A track's position may be false, or its ID forged or cloned. */
final class SuspectRule implements AlertRule {
  /** A receiver that loses its satellites for a moment is shown, but is no cause for alarm. */
  private static final long FROZEN_MS = 10_000;

  @Override
  public List<Finding> check(Situation now) {
    // One stray fix is not worth anybody's attention, and a flood of them would bury real alerts.
    return Tracks.suspicion(now.track())
        .filter(reason -> now.isLive())
        .map(
            reason ->
                Finding.of(
                    AlertType.SUSPECT,
                    now.track().getEstimate().getFixes() > 1
                        && (reason != Suspicion.FROZEN || now.track().getFrozenMs() >= FROZEN_MS),
                    now.alert().setReason(reason.label())))
        .orElse(List.of());
  }
}
