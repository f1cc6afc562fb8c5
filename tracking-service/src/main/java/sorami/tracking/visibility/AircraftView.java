package sorami.tracking.visibility;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.UserField;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;

/**
 * An entry of the registry, for its owner or for an admin who has to judge the claim. Only the
 * owner sees the contact.
 */
@Outbound
public record AircraftView(
    UUID id,
    String org,
    String name,
    List<String> transmitters,
    @Nullable String kind,
    @Nullable String registration,
    @Nullable String serialNumber,
    @Nullable String contact,
    @Nullable String callSign,
    String status,
    Instant ownedSince,
    @Nullable Instant ownedUntil,
    @Nullable List<UserField> userFields,
    @Nullable Boolean hasRoute,
    @Nullable String formation,
    @Nullable LastHeard lastHeard) {
  /** An aircraft's last believed fix in history. Only its owner is told, and only in a list. */
  @Outbound
  public record LastHeard(Instant time, double lat, double lon) {}

  public static Optional<AircraftView> of(
      Viewer viewer, Aircraft aircraft, Registry registry, @Nullable StoredFix last) {
    if (!viewer.manages(aircraft.org())) {
      return Optional.empty();
    }
    boolean owner = viewer.seesAircraft() && viewer.org().equals(aircraft.org());
    return Optional.of(
        new AircraftView(
            aircraft.id(),
            aircraft.org(),
            aircraft.name(),
            aircraft.transmitters(),
            aircraft.kind() == null ? null : aircraft.kind().label(),
            aircraft.registration(),
            aircraft.serialNumber(),
            owner ? aircraft.contact() : null,
            aircraft.callSign(),
            Check.label(aircraft.status()),
            aircraft.ownedSince(),
            aircraft.ownedUntil(),
            owner ? aircraft.userFields() : null,
            owner ? registry.plannedRoute(aircraft.subject()).isPresent() : null,
            owner ? aircraft.formation() : null,
            owner && last != null
                ? new LastHeard(last.time(), last.point().lat(), last.point().lon())
                : null));
  }
}
