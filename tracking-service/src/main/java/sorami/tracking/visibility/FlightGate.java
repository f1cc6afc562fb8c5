package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.tracking.geo.Area;
import sorami.tracking.geo.Box;
import sorami.tracking.history.Flight;
import sorami.tracking.history.Flights;
import sorami.tracking.http.Bookmark;

/** The gate for history. Its methods wait for the database. */
public final class FlightGate {
  /** The order of a list. It goes by what the viewer is shown, so it gives nothing else away. */
  public static final Comparator<FlightView> NEWEST_FIRST =
      Comparator.comparing(FlightView::start).thenComparing(FlightView::id).reversed();

  /**
   * What a viewer is looking for.
   *
   * @param before only flights that come after this one in {@link #NEWEST_FIRST}
   */
  public record Query(
      Instant from, Instant to, @Nullable String transmitter, @Nullable Bookmark before) {}

  private final Gate gate;
  private final Flights history;

  FlightGate(Gate gate, Flights history) {
    this.gate = gate;
    this.history = history;
  }

  public Optional<VisibleFlight> open(String id) {
    return stored(id).flatMap(this::admit);
  }

  /** For an authority, the flight with this ID if any of it was in the authority's jurisdiction. */
  public Optional<Unmasking> unmask(String id) {
    return stored(id)
        .filter(flight -> gate.viewer.isAuthority() && gate.jurisdiction.touches(flight.bounds()))
        .flatMap(
            flight ->
                gate.standing(flight.subject(), flight.end())
                    .flatMap(
                        standing ->
                            history
                                .lastFix(flight, gate.jurisdiction)
                                .map(
                                    fix ->
                                        new Unmasking(
                                            gate.identity(standing, fix.fix().getPosition()),
                                            fix.time()))));
  }

  private Optional<Flight> stored(String id) {
    OptionalLong row = gate.pseudonyms.flightId(id);
    return row.isEmpty() ? Optional.empty() : history.byId(row.getAsLong());
  }

  /** The first flights that match, as the viewer may see them. */
  public List<FlightView> list(Query query, int count) {
    Bookmark before = query.before();
    Instant startsBy =
        before == null || query.to().isBefore(before.time()) ? query.to() : before.time();
    List<FlightView> page = matches(query, query.from(), startsBy).limit(count).toList();
    if (page.size() < count) {
      return page.stream().sorted(NEWEST_FIRST).toList();
    }
    // A flight that began earlier, out of the viewer's sight, may have come into it later.
    Instant oldest =
        page.stream().map(FlightView::start).min(Comparator.naturalOrder()).orElseThrow();
    Map<String, FlightView> all = new HashMap<>();
    Stream.concat(
            page.stream(), matches(query, Collections.max(List.of(oldest, query.from())), startsBy))
        .forEach(flight -> all.put(flight.id(), flight));
    return all.values().stream().sorted(NEWEST_FIRST).limit(count).toList();
  }

  private Stream<FlightView> matches(Query query, Instant endsFrom, Instant startsBy) {
    String transmitter = query.transmitter();
    // A search by transmitter looks only at aircraft that the viewer may name.
    Set<String> subjects =
        transmitter == null
            ? gate.subjectsWithRoutes()
            : gate.subjects(gate.registry.holders(transmitter), Standing::identity);
    Box box =
        transmitter != null || gate.jurisdiction.isEmpty() ? null : gate.jurisdiction.bounds();
    return history
        .find(new Flights.Search(subjects, box, endsFrom, startsBy))
        .flatMap(flight -> admit(flight).stream())
        .map(VisibleFlight::view)
        .filter(flight -> transmitter == null || flight.identity() != null)
        .filter(
            flight -> !flight.end().isBefore(query.from()) && !flight.start().isAfter(query.to()))
        .filter(
            flight ->
                query.before() == null || query.before().precedes(flight.start(), flight.id()));
  }

  private Optional<VisibleFlight> admit(Flight flight) {
    return gate.standing(flight.subject(), flight.end())
        .flatMap(standing -> clip(flight, standing));
  }

  private Optional<VisibleFlight> clip(Flight flight, Standing standing) {
    Area area = standing.routes() ? Area.EVERYWHERE : gate.jurisdiction;
    if (area.covers(flight.bounds())) {
      return Optional.of(visible(flight, standing, area, flight.start(), flight.end()));
    }
    if (!area.touches(flight.bounds())) {
      return Optional.empty();
    }
    return history
        .fixes(flight, area, flight.start())
        .findFirst()
        .map(
            first ->
                visible(
                    flight,
                    standing,
                    area,
                    first.time(),
                    history.lastFix(flight, area).orElse(first).time()));
  }

  private VisibleFlight visible(
      Flight flight, Standing standing, Area area, Instant start, Instant end) {
    FlightView view =
        new FlightView(
            gate.pseudonyms.flight(flight.id()),
            standing.kind(flight.kind()).label(),
            start,
            end,
            gate.unclaimed(standing),
            standing.callSign(""),
            gate.identityIfAllowed(standing));
    return new VisibleFlight(view, standing, from -> history.fixes(flight, area, from));
  }
}
