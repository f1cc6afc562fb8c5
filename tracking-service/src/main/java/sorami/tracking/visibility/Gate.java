package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Transmitters;
import sorami.core.geo.Rounding;
import sorami.core.proto.TrackState;
import sorami.tracking.access.Viewer;
import sorami.tracking.geo.Area;
import sorami.tracking.history.Flights;
import sorami.tracking.registry.Aircraft;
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

  public Gate(Viewer viewer, Registry registry, Rules rules, Instant now) {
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

  /** Empty where the viewer may see nothing of the subject, or the registry does not know it. */
  Optional<Standing> standing(String subject) {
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
              return new Standing(subject, aircraft, own, own, own, crewed);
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
