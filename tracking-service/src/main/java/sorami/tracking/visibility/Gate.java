package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Transmitters;
import sorami.core.geo.Rounding;
import sorami.core.proto.TrackState;
import sorami.tracking.access.Viewer;
import sorami.tracking.geo.Area;
import sorami.tracking.history.Flights;
import sorami.tracking.registry.Aircraft;
import sorami.tracking.registry.Grant;
import sorami.tracking.registry.Preference;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.Subjects;

/** One viewer's rights at one moment. docs/visibility.md states the rules. */
public final class Gate {
  final Viewer viewer;
  final Registry registry;
  final Rules rules;
  final Instant now;
  final Pseudonyms pseudonyms;

  /** Empty for a viewer whose roles do not watch it. */
  final Area jurisdiction;

  private final List<Grant> received;

  public Gate(Viewer viewer, Registry registry, List<Grant> grants, Rules rules, Instant now) {
    this.received =
        grants.stream()
            .filter(grant -> grant.toOrg().equals(viewer.org()) && grant.isInForceAt(now))
            .toList();
    this.viewer = viewer;
    this.registry = registry;
    this.rules = rules;
    this.now = now;
    this.pseudonyms = new Pseudonyms(rules.pseudonymSecret(), viewer.org());
    this.jurisdiction =
        viewer.watchesJurisdiction()
            ? registry.organisation(viewer.org()).jurisdiction()
            : Area.NOWHERE;
  }

  /** For live tracks. What the viewer sees of others depends on where its own aircraft are. */
  public TrackGate tracks(Collection<TrackState> all) {
    return new TrackGate(this, all);
  }

  public FlightGate flights(Flights history) {
    return new FlightGate(this, history);
  }

  /** Tells an owner of an identification, but not before the delay that the admin has set. */
  public Optional<IdentificationNotice> notice(
      UUID id, Instant time, String byOrg, UUID aircraftId, Instant flightTime) {
    return standing(Subjects.of(aircraftId), now)
        .filter(
            standing ->
                standing.own()
                    && !now.isBefore(time.plus(Preference.IDENTIFICATION_DELAY.in(registry))))
        .map(Standing::aircraft)
        .map(
            aircraft ->
                new IdentificationNotice(id, time, byOrg, aircraftId, aircraft.name(), flightTime));
  }

  /**
   * Empty where the viewer may see nothing of the subject, or the registry does not know it.
   *
   * @param lastHeard in the flight in question; a grant covers no flight that was over before it
   */
  Optional<Standing> standing(String subject, Instant lastHeard) {
    if (!viewer.seesAircraft()) {
      return Optional.empty();
    }
    if (!Subjects.isRegistered(subject)) {
      return Optional.of(
          new Standing(subject, null, false, false, false, Transmitters.isIcao(subject)));
    }
    return registry
        .aircraft(subject)
        .map(
            aircraft -> {
              boolean own = aircraft.org().equals(viewer.org());
              boolean crewed = aircraft.kind() != null && aircraft.kind().crewed();
              boolean identity = own;
              boolean routes = own;
              for (Grant grant : received) {
                if (grant.covers(aircraft)
                    && !lastHeard.plus(rules.liveWindow()).isBefore(grant.from())) {
                  identity |= grant.identity();
                  routes |= grant.routes();
                }
              }
              return new Standing(subject, aircraft, own, identity, routes, crewed);
            });
  }

  @Nullable Identity identityIfAllowed(Standing standing) {
    return standing.identity() ? identity(standing) : null;
  }

  Identity identity(Standing standing) {
    Aircraft aircraft = standing.aircraft();
    if (aircraft == null) {
      return new Identity(
          List.of(standing.subject()), null, null, null, null, null, null, null, false);
    }
    return new Identity(
        aircraft.transmitters(),
        aircraft.id(),
        aircraft.org(),
        registry.organisation(aircraft.org()).name(),
        aircraft.name(),
        aircraft.registration(),
        aircraft.serialNumber(),
        aircraft.contact(),
        standing.own());
  }

  @Nullable Boolean unclaimed(Standing standing) {
    return standing.aircraft() == null && !standing.isPublic() && viewer.watchesJurisdiction()
        ? Boolean.TRUE
        : null;
  }

  static @Nullable Double measure(boolean known, double value) {
    return known ? Rounding.measure(value) : null;
  }
}
