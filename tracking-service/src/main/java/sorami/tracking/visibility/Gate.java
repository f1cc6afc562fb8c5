package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.core.proto.Alert;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.maps.ground.GroundModel;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.Grant;
import sorami.tracking.registry.Place;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.PastEntries;
import sorami.tracking.registry.aircraft.Subjects;
import sorami.tracking.support.geo.Area;
import sorami.tracking.tracks.fusion.Tracks;

/** One viewer's rights at one moment. docs/visibility.md states the rules. */
public final class Gate {
  final Viewer viewer;
  final Registry registry;
  final GateSettings settings;
  final Instant now;
  final GroundModel ground;
  final Pseudonyms pseudonyms;

  /** Empty for a viewer whose roles do not watch it. */
  final Area jurisdiction;

  private final List<Grant> received;

  public Gate(
      Viewer viewer,
      Registry registry,
      List<Grant> grants,
      GateSettings settings,
      GroundModel ground,
      Instant now) {
    this.received =
        grants.stream()
            .filter(grant -> grant.toOrg().equals(viewer.org()) && grant.isInForceAt(now))
            .toList();
    this.viewer = viewer;
    this.registry = registry;
    this.settings = settings;
    this.now = now;
    this.ground = ground;
    this.pseudonyms = new Pseudonyms(settings.pseudonymSecret(), viewer.org());
    this.jurisdiction =
        viewer.watchesJurisdiction()
            ? registry.organisation(viewer.org()).jurisdiction()
            : Area.NOWHERE;
  }

  /**
   * For a feed, which asks for the same IDs again and again. The gate is then for one thread at a
   * time.
   *
   * @param tracks how many there are
   */
  public Gate following(@Nullable Gate earlier, int tracks) {
    pseudonyms.rememberWith(
        earlier != null && earlier.viewer.org().equals(viewer.org()) ? earlier.pseudonyms : null,
        2 * tracks);
    return this;
  }

  /** For live tracks. What the viewer sees of others depends on where its own aircraft are. */
  public TrackGate tracks(Collection<TrackState> all, Collection<Alert> alerts) {
    return new TrackGate(this, all, alerts);
  }

  /** Counts of the drones around an operator that it is not shown as tracks. */
  public List<CellView> cells(Census.Beat beat) {
    return CellGate.cells(new Gate(viewer, registry, received, settings, ground, beat.time), beat);
  }

  public AlertGate alerts() {
    return new AlertGate(this);
  }

  public ZoneGate zones(Collection<TrackState> all) {
    return new ZoneGate(this, ownNotDown(all).stream().map(Tracks::point).toList());
  }

  public Optional<RouteView> ownRoute(UUID aircraft) {
    return Optional.of(Subjects.of(aircraft))
        .filter(this::owns)
        .flatMap(registry::plannedRoute)
        .map(RouteView::of);
  }

  public FlightGate flights(FlightHistory history) {
    return new FlightGate(this, history);
  }

  public Optional<FlightRecordGate> flightRecord(UUID aircraft) {
    return Optional.of(Subjects.of(aircraft))
        .filter(this::owns)
        .flatMap(registry::aircraft)
        .map(own -> new FlightRecordGate(this, own));
  }

  public CaseGate cases(FlightHistory history) {
    return new CaseGate(this, history);
  }

  public DroneSearchGate searches(FlightHistory history) {
    return new DroneSearchGate(this, history);
  }

  public IdentityGate identities(FlightHistory history, PastEntries entries) {
    return new IdentityGate(this, history, entries);
  }

  /** Tells an owner of an identification, but not before the delay that the admin has set. */
  public Optional<IdentificationNotice> notice(
      UUID id, Instant time, String byOrg, UUID aircraftId, Instant flightTime) {
    return rights(Subjects.of(aircraftId), now)
        .filter(
            rights ->
                rights.own()
                    && !now.isBefore(time.plus(AdminSetting.IDENTIFICATION_DELAY.in(registry))))
        .map(Rights::aircraft)
        .map(
            aircraft ->
                new IdentificationNotice(id, time, byOrg, aircraftId, aircraft.name(), flightTime));
  }

  /**
   * Empty where the viewer may see nothing of the subject, or the registry does not know it.
   *
   * @param lastHeard in the flight in question; a grant covers no flight that was over before it
   */
  Optional<Rights> rights(String subject, Instant lastHeard) {
    if (!viewer.seesAircraft()) {
      return Optional.empty();
    }
    if (!Subjects.isRegistered(subject)) {
      return Optional.of(
          new Rights(subject, null, false, false, null, Scheme.ICAO.includes(subject)));
    }
    return registry
        .aircraft(subject)
        .map(
            aircraft -> {
              boolean own = aircraft.org().equals(viewer.org());
              boolean crewed = aircraft.kind() != null && aircraft.kind().crewed();
              boolean identity = own;
              Instant routesFrom = own ? Instant.MIN : null;
              for (Grant grant : received) {
                if (grant.covers(aircraft)
                    && !lastHeard.plus(settings.liveWindow()).isBefore(grant.from())) {
                  identity |= grant.identity();
                  if (grant.routes() && (routesFrom == null || grant.from().isBefore(routesFrom))) {
                    routesFrom = grant.from();
                  }
                }
              }
              return new Rights(subject, aircraft, own, identity, routesFrom, crewed);
            });
  }

  /** The track that has this ID for this viewer, whether or not the viewer may see it now. */
  Optional<TrackState> track(String id, Collection<TrackState> all) {
    return all.stream()
        .filter(track -> pseudonyms.track(track.getSubject(), track.getFlightStartMs()).equals(id))
        .findFirst();
  }

  /**
   * Changes when the viewer may have lost the right to something that it was shown. It goes only by
   * what concerns the viewer, so that it tells nothing of others.
   */
  public String rightsVersion() {
    Stream<Object> ended =
        registry.claims().stream()
            .filter(aircraft -> aircraft.ownedUntil() != null)
            .filter(
                aircraft ->
                    aircraft.org().equals(viewer.org())
                        || received.stream().anyMatch(grant -> grant.covers(aircraft)))
            .map(aircraft -> aircraft.id() + " " + aircraft.ownedUntil());
    Stream<UUID> places =
        registry.places().stream()
            .filter(place -> place.confirmed() && place.org().equals(viewer.org()))
            .map(Place::id);
    return pseudonyms.digest(
        Stream.of(
                received.stream().map(Grant::id),
                ended,
                places,
                registry.setAsidePeriods().stream().map(SetAsidePeriod::id),
                registry.erasedOrganisations().stream(),
                viewer.roles().stream())
            .flatMap(parts -> parts.map(Object::toString))
            .sorted()
            .toList());
  }

  public boolean hasRightsOf(Gate other) {
    return registry.hasRowsOf(other.registry) && received.equals(other.received);
  }

  String label(Flight flight) {
    return Pseudonyms.label(pseudonyms.track(flight.subject(), flight.namedAt().toEpochMilli()));
  }

  boolean owns(String subject) {
    return viewer.seesAircraft()
        && registry
            .aircraft(subject)
            .filter(aircraft -> aircraft.org().equals(viewer.org()))
            .isPresent();
  }

  List<TrackState> ownNotDown(Collection<TrackState> all) {
    return all.stream()
        .filter(
            track ->
                owns(track.getSubject())
                    && !Tracks.isProbablyDown(track)
                    && !Tracks.isSilent(track, now.toEpochMilli(), settings.liveWindow())
                    && registry.isCurrent(track, now))
        .toList();
  }

  boolean isInOwnArea(LatLon point) {
    return jurisdiction.contains(point)
        || (viewer.isOperator()
            && registry.organisation(viewer.org()).sites().stream()
                .anyMatch(site -> site.distanceM(point) <= settings.areaM()));
  }

  Set<String> subjectsWithRoutes() {
    return subjects(registry.claims(), Rights::routes);
  }

  Set<String> subjects(List<Aircraft> among, Predicate<Rights> right) {
    return among.stream()
        .flatMap(aircraft -> rights(aircraft.subject(), now).stream())
        .filter(right)
        .map(Rights::subject)
        .collect(Collectors.toSet());
  }

  @Nullable Identity identityIfAllowed(Rights rights) {
    return rights.identity() ? Identity.of(this, rights, Position.getDefaultInstance()) : null;
  }

  @Nullable Boolean unclaimed(Rights rights) {
    return rights.aircraft() == null && !rights.isPublic() && viewer.watchesJurisdiction()
        ? Boolean.TRUE
        : null;
  }

  static @Nullable Double measure(boolean known, double value) {
    return known ? Rounding.measure(value) : null;
  }
}
