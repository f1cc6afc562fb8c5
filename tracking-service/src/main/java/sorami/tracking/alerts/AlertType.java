package sorami.tracking.alerts;

import java.util.Arrays;
import java.util.Optional;
import sorami.core.proto.Alert;
import sorami.tracking.http.Check;

/** The kinds of alert, with how long their cause must last and how long it must be gone. */
public enum AlertType {
  CONFLICT(0, 5),
  ZONE(0, 10),
  ALTITUDE(2, 5),
  LINK_LOST(0, 5),
  OFF_ROUTE(3, 5),
  BATTERY(2, 10),
  SUSPECT(0, 20),
  STATION_DOWN(0, 5);

  final long raiseAfterMs;
  final long clearAfterMs;

  AlertType(int raiseAfterS, int clearAfterS) {
    this.raiseAfterMs = raiseAfterS * 1000L;
    this.clearAfterMs = clearAfterS * 1000L;
  }

  public String label() {
    return Check.label(this);
  }

  /** Empty for a type that only a newer version knows. */
  public static Optional<AlertType> of(Alert alert) {
    return Arrays.stream(values()).filter(type -> type.label().equals(alert.getType())).findFirst();
  }
}
