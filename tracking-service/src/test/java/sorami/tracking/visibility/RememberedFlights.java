package sorami.tracking.visibility;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;

/** History in memory. */
final class RememberedFlights implements FlightHistory {
  private final Map<Flight, List<StoredFix>> flights = new LinkedHashMap<>();

  /** A flight with a fix each minute. */
  Flight add(String subject, String transmitter, Instant start, LatLon... path) {
    return add(subject, transmitter, start, List.of(), path);
  }

  /** Its first fixes broadcast these marks. */
  Flight add(
      String subject, String transmitter, Instant start, List<String> marks, LatLon... path) {
    List<StoredFix> fixes =
        IntStream.range(0, path.length)
            .mapToObj(
                n ->
                    new StoredFix(
                        Fix.newBuilder()
                            .setTransmitter(transmitter)
                            .setTimeMs(start.plusSeconds(60L * n).toEpochMilli())
                            .setPosition(
                                n < marks.size()
                                    ? World.position(path[n]).setRegistration(marks.get(n))
                                    : World.position(path[n]))
                            .build(),
                        List.of(Hearing.newBuilder().setStation("north").build())))
            .toList();
    Flight flight =
        new Flight(
            flights.size() + 1,
            subject,
            List.of(transmitter),
            Kind.MULTIROTOR,
            start,
            fixes.get(path.length - 1).time(),
            Stream.of(path).map(Box::at).reduce(Box::union).orElseThrow(),
            false,
            null,
            false);
    flights.put(flight, fixes);
    return flight;
  }

  @Override
  public Optional<Flight> byId(long id) {
    return flights.keySet().stream().filter(flight -> flight.id() == id).findFirst();
  }

  @Override
  public Stream<Flight> find(Search search) {
    return flights.keySet().stream()
        .filter(
            flight ->
                !flight.end().isBefore(search.endsFrom())
                    && !flight.start().isAfter(search.startsBy()))
        .filter(
            flight ->
                search.subjects().contains(flight.subject())
                    || (search.box() != null && search.box().overlaps(flight.bounds())))
        .sorted(Comparator.comparing(Flight::start).reversed());
  }

  @Override
  public Stream<StoredFix> fixes(Flight flight, Area area, Instant from, Instant to) {
    return flights.get(flight).stream()
        .filter(
            fix ->
                area.contains(fix.point())
                    && !fix.time().isBefore(from)
                    && !fix.time().isAfter(to));
  }

  @Override
  public Optional<StoredFix> lastFix(Flight flight, Area area) {
    return fixes(flight, area, flight.start(), flight.end()).reduce((earlier, later) -> later);
  }

  final List<Pilot> pilots = new ArrayList<>();

  @Override
  public List<Pilot> pilots(Flight flight) {
    return pilots;
  }

  @Override
  public boolean isHeldFor(Flight flight, Viewer viewer) {
    return false;
  }

  @Override
  public List<Flight> announcing(String mark, Box box) {
    return flights.keySet().stream()
        .filter(
            flight ->
                flights.get(flight).stream()
                    .anyMatch(fix -> fix.fix().getPosition().getRegistration().equals(mark)))
        .toList();
  }

  @Override
  public Map<String, StoredFix> lastBelieved(Set<String> subjects) {
    throw new UnsupportedOperationException("only the database is asked this");
  }
}
