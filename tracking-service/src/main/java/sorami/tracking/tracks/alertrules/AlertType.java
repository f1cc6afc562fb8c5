package sorami.tracking.tracks.alertrules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sorami.core.proto.Alert;
import sorami.tracking.support.input.Check;

/**
 * The types of alert: the rule that finds a cause, who is told, for how many seconds the cause must
 * last, and for how many it must be gone. A new type is an {@link AlertRule} and a line here.
 */
@SuppressWarnings("ImmutableEnumChecker") // Rules hold no state.
public enum AlertType {
  CONFLICT(new ConflictRule(), Audience.ROUTE_VIEWERS_AND_JURISDICTION, 0, 5),
  ZONE(new ZoneRule(), Audience.ROUTE_VIEWERS_AND_ZONE_KEEPER, 0, 10),
  ALTITUDE(new AltitudeRule(), Audience.ROUTE_VIEWERS_AND_JURISDICTION, 2, 5),
  LINK_LOST(new LinkLostRule(), Audience.ROUTE_VIEWERS, 0, 5),
  OFF_ROUTE(new OffRouteRule(), Audience.ROUTE_VIEWERS, 3, 5),
  BATTERY(new BatteryRule(), Audience.OWNER, 2, 10),
  SUSPECT(new SuspectRule(), Audience.ROUTE_VIEWERS_AND_JURISDICTION, 0, 20),
  EMERGENCY(new EmergencyRule(), Audience.ROUTE_VIEWERS_AND_JURISDICTION, 0, 5),
  /** No track causes it: {@link StationDownRule} looks at stations. */
  STATION_DOWN(track -> List.of(), Audience.STATION_USERS, 0, 5),
  /** A case has been referred. This and the next are raised by a case, and not by a rule. */
  REFERRAL(track -> List.of(), Audience.ADDRESSEE, 0, 0),
  /** A drone that a case watches for is flying again. */
  WATCH(track -> List.of(), Audience.ADDRESSEE, 0, 0);

  private static final List<AlertType> ALL = List.of(values());
  private static final Map<String, AlertType> BY_LABEL =
      ALL.stream().collect(Collectors.toMap(AlertType::label, type -> type));

  final long raiseAfterMs;
  final long clearAfterMs;
  private final AlertRule rule;
  private final Audience audience;
  private final String label = Check.label(this);

  AlertType(AlertRule rule, Audience audience, int raiseAfterS, int clearAfterS) {
    this.rule = rule;
    this.audience = audience;
    this.raiseAfterMs = raiseAfterS * 1000L;
    this.clearAfterMs = clearAfterS * 1000L;
  }

  /** What all rules find in one track. */
  public static List<Finding> checkAll(Situation situation) {
    List<Finding> findings = new ArrayList<>();
    for (AlertType type : ALL) {
      List<Finding> found = type.rule.check(situation);
      if (!found.isEmpty()) {
        findings.addAll(found);
      }
    }
    return findings;
  }

  public Audience audience() {
    return audience;
  }

  public String label() {
    return label;
  }

  /** Empty for a type that only a newer version knows. */
  public static Optional<AlertType> of(Alert alert) {
    return Optional.ofNullable(BY_LABEL.get(alert.getType()));
  }
}
