package sorami.tracking.api.alerts;

import jakarta.inject.Singleton;
import java.util.UUID;
import sorami.core.proto.Alert;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.tracks.picture.RecentAlerts;
import sorami.tracking.visibility.Gate;

/** Finds an alert by a viewer's ID for it, also one that is not stored yet. */
@Singleton
public class AlertFinder {
  private final AlertLog log;
  private final RecentAlerts recent;

  AlertFinder(AlertLog log, RecentAlerts recent) {
    this.log = log;
    this.recent = recent;
  }

  /** Refuses one that the viewer may not see. Waits for the database. */
  public Alert require(Gate gate, String id) {
    UUID internal = gate.alerts().internalId(id).orElseThrow(Refusal::notFound);
    return recent.all().stream()
        .filter(known -> known.getId().equals(internal.toString()))
        .findFirst()
        .or(() -> log.byId(internal, "").map(AlertLog.Entry::alert))
        .filter(found -> gate.alerts().view(new AlertLog.Entry(found, null)).isPresent())
        .orElseThrow(Refusal::notFound);
  }
}
