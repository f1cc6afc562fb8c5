package sorami.tracking.visibility;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Alert;
import sorami.core.proto.Party;
import sorami.core.proto.TrackState;
import sorami.maps.ground.GroundModel;
import sorami.tracking.records.cases.FlightAnchor;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.TimeCursor;

/** The gate for history. Its methods wait for the database. */
public final class FlightGate {
  /** The order of a list. It goes by what the viewer is shown, so it gives nothing else away. */
  public static final Comparator<FlightView> NEWEST_FIRST =
      Comparator.comparing(FlightView::start).thenComparing(FlightView::id).reversed();

  /** A new flight begins a few fixes after its take-off, by when it may have raised an alert. */
  private static final Duration CUT_LATE = Duration.ofSeconds(5);

  /**
   * What a viewer is looking for.
   *
   * @param among only these aircraft, as far as the viewer may name them; null for all
   * @param near only flights that came into this circle; each is given with its closest pass
   * @param before only flights that come after this one in {@link #NEWEST_FIRST}
   */
  public record Query(
      Period period,
      Box box,
      @Nullable Predicate<Aircraft> among,
      @Nullable Circle near,
      @Nullable String label,
      @Nullable TimeCursor before) {
    public Query(
        Period period, Box box, @Nullable Predicate<Aircraft> among, @Nullable TimeCursor before) {
      this(period, box, among, null, null, before);
    }
  }

  private final Gate gate;
  private final FlightHistory history;
  private final GroundModel ground;

  FlightGate(Gate gate, FlightHistory history) {
    this.gate = gate;
    this.history = history;
    this.ground = gate.ground.patient();
  }

  public Optional<VisibleFlight> open(String id) {
    return stored(id).flatMap(this::admit);
  }

  /** The flight that a live track is part of, if the viewer may see its history. */
  public Optional<VisibleFlight> ofTrack(String id, Collection<TrackState> all) {
    return gate.track(id, all).flatMap(this::stored).flatMap(this::admit);
  }

  /** The flights that an alert is about, as far as the viewer may see their history. */
  public List<VisibleFlight> ofAlert(Alert alert) {
    Instant raisedAt = Instant.ofEpochMilli(alert.getRaisedAtMs());
    List<VisibleFlight> flights = new ArrayList<>();
    for (Party party : alert.getPartiesList()) {
      List<Flight> begun =
          history
              .find(
                  new FlightHistory.Search(
                      Set.of(party.getSubject()),
                      null,
                      Instant.ofEpochMilli(party.getFlightStartMs()),
                      raisedAt.plus(CUT_LATE)))
              .toList();
      // A lost link is noticed when the flight is already over.
      List<Flight> then =
          begun.stream().filter(flight -> !flight.end().isBefore(raisedAt)).toList();
      (then.isEmpty() ? begun.stream().limit(1) : then.stream())
          .flatMap(flight -> admit(flight).stream())
          .forEach(flights::add);
    }
    flights.sort(Comparator.comparing(VisibleFlight::view, NEWEST_FIRST));
    return flights;
  }

  /** The first flights that match, as the viewer may see them. */
  public List<FlightView> list(Query query, int count) {
    TimeCursor before = query.before();
    Period period = query.period();
    Instant startsBy =
        before == null || period.to().isBefore(before.time()) ? period.to() : before.time();
    List<FlightView> page = matches(query, period.from(), startsBy).limit(count).toList();
    if (page.size() < count) {
      return page.stream().sorted(NEWEST_FIRST).toList();
    }
    // A flight that began earlier, out of the viewer's sight, may have come into it later.
    Instant oldest =
        page.stream().map(FlightView::start).min(Comparator.naturalOrder()).orElseThrow();
    Map<String, FlightView> all = new HashMap<>();
    Stream.concat(
            page.stream(),
            matches(query, Collections.max(List.of(oldest, period.from())), startsBy))
        .forEach(flight -> all.put(flight.id(), flight));
    return all.values().stream().sorted(NEWEST_FIRST).limit(count).toList();
  }

  /**
   * The flights seen during a period whose bounds touch a box, in no order. Those bounds take in
   * what the viewer may not see, so a caller must go by the fixes before it lets the box matter.
   */
  public Stream<VisibleFlight> during(Period period, Box box) {
    return candidates(new Query(period, box, null, null), period.from(), period.to());
  }

  private Stream<FlightView> matches(Query query, Instant endsFrom, Instant startsBy) {
    return candidates(query, endsFrom, startsBy)
        .filter(
            flight ->
                query.before() == null
                    || query.before().precedes(flight.view().start(), flight.view().id()))
        .filter(
            flight ->
                query.box().equals(Box.WORLD)
                    || !flight.replay(query.period(), query.box(), 1).fixes().isEmpty())
        .filter(flight -> query.label() == null || query.label().equals(flight.view().label()))
        .flatMap(
            flight ->
                query.near() == null
                    ? Stream.of(flight.view())
                    : flight.passing(query.near(), query.period()).stream());
  }

  private Stream<VisibleFlight> candidates(Query query, Instant endsFrom, Instant startsBy) {
    Predicate<Aircraft> among = query.among();
    Set<String> subjects =
        among == null
            ? gate.subjectsWithRoutes()
            : gate.subjects(
                gate.registry.claims().stream().filter(among).toList(), Rights::identity);
    Box watched = among != null || gate.jurisdiction.isEmpty() ? null : gate.jurisdiction.bounds();
    return history
        .find(new FlightHistory.Search(subjects, watched, endsFrom, startsBy))
        .filter(flight -> query.box().overlaps(flight.bounds()))
        .filter(flight -> query.near() == null || query.near().bounds().overlaps(flight.bounds()))
        .flatMap(flight -> admit(flight).stream())
        .filter(flight -> among == null || flight.view().identity() != null)
        .filter(
            flight ->
                !flight.view().end().isBefore(query.period().from())
                    && !flight.view().start().isAfter(query.period().to()));
  }

  Optional<Flight> stored(TrackState track) {
    return history
        .find(
            new FlightHistory.Search(
                Set.of(track.getSubject()),
                null,
                Instant.ofEpochMilli(track.getFlightStartMs()),
                gate.now))
        .findFirst();
  }

  Optional<Flight> stored(String id) {
    OptionalLong row = gate.pseudonyms.flightId(id);
    return row.isEmpty() ? Optional.empty() : history.byId(row.getAsLong()).filter(this::isKept);
  }

  /**
   * To anyone else, that a flight has outlasted the retention period would say that it is in a
   * case.
   */
  private boolean isKept(Flight flight) {
    return !flight.held()
        || AdminSetting.RETENTION
            .in(gate.registry)
            .filter(kept -> flight.start().isBefore(gate.now.minus(kept)))
            .isEmpty()
        || history.isHeldFor(flight, gate.viewer);
  }

  /** The flights that an anchor names now, as far as the viewer may see them. */
  Stream<VisibleFlight> named(FlightAnchor anchor) {
    return history
        .find(
            new FlightHistory.Search(
                gate.registry.subjectsOf(anchor.transmitters()),
                null,
                anchor.period().from(),
                anchor.period().to()))
        .filter(anchor::names)
        .flatMap(flight -> admit(flight).stream());
  }

  /** The pilot's position is given here only to the owner. */
  public FlightView withPilot(VisibleFlight flight) {
    return flight.rights.own()
        ? flight
            .view()
            .with(PilotView.broadcast(history, flight.stored, Area.EVERYWHERE).orElse(null))
        : flight.view();
  }

  Optional<VisibleFlight> admit(Flight flight) {
    return gate.rights(flight.subject(), flight.end())
        .filter(rights -> isKept(flight))
        .flatMap(rights -> clip(flight, rights));
  }

  private Optional<VisibleFlight> clip(Flight flight, Rights rights) {
    Instant wholeFrom =
        gate.jurisdiction.covers(flight.bounds())
            ? Instant.MIN
            : requireNonNullElse(rights.routesFrom(), Instant.MAX);
    VisiblePart part = new VisiblePart(history, flight, gate.jurisdiction, wholeFrom);
    return part.period()
        .map(
            seen ->
                new FlightView(
                    gate.pseudonyms.flight(flight.id()),
                    gate.label(flight),
                    rights.kind(flight.kind()).label(),
                    seen,
                    gate.unclaimed(rights),
                    rights.callSign(""),
                    gate.identityIfAllowed(rights)))
        .map(view -> new VisibleFlight(view, flight, rights, ground, part::fixes));
  }
}
