package sorami.tracking.records.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.tracking.registry.aircraft.Subjects;
import sorami.tracking.support.sql.Sql;

/** Puts fixes into the flights of whoever owned their transmitters at their times. */
record FlightFiler(Sql sql, Duration flightGap) {
  private static final int FIXES_AT_ONCE = 20_000;
  private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

  /**
   * @param shared its aircraft has other transmitters too
   */
  private record Ownership(
      String transmitter, String subject, Instant since, Instant until, boolean shared) {}

  /** The owners of some transmitters. */
  static final class Owners {
    private final Map<String, List<Ownership>> byTransmitter;

    private Owners(List<Ownership> all) {
      byTransmitter = all.stream().collect(Collectors.groupingBy(Ownership::transmitter));
    }

    String subject(StoredFix fix) {
      return at(fix).map(Ownership::subject).orElse(fix.fix().getTransmitter());
    }

    /** Whether another transmitter's fixes can be in the same flight. */
    boolean isShared(StoredFix fix) {
      return at(fix).filter(Ownership::shared).isPresent();
    }

    private Optional<Ownership> at(StoredFix fix) {
      for (Ownership owner : byTransmitter.getOrDefault(fix.fix().getTransmitter(), List.of())) {
        if (!fix.time().isBefore(owner.since()) && fix.time().isBefore(owner.until())) {
          return Optional.of(owner);
        }
      }
      return Optional.empty();
    }
  }

  /** From the database, not this replica's copy: a change that is refiled must be seen by now. */
  Owners owners(Stream<String> transmitters) {
    return new Owners(
        sql.list(
            """
        select transmitter, aircraft_id, lower(period) since, coalesce(upper(period), $2) until,
               (select count(*) > 1 from ownership other where other.aircraft_id = o.aircraft_id) shared
        from ownership o join unnest($1::text[]) wanted (transmitter) using (transmitter) where not isempty(period)""",
            row ->
                new Ownership(
                    row.getString("transmitter"),
                    Subjects.of(row.getUUID("aircraft_id")),
                    Sql.time(row, "since"),
                    Sql.time(row, "until"),
                    row.getBoolean("shared")),
            transmitters.distinct().toArray(String[]::new),
            END_OF_TIME));
  }

  /**
   * @param pieces each of one fix
   */
  void file(List<Flight> pieces) {
    if (!pieces.isEmpty()) {
      List<Flight> before = FlightTable.near(sql, Flight.joined(pieces, flightGap), flightGap);
      FlightTable.replace(
          sql,
          before,
          Flight.joined(Stream.concat(before.stream(), pieces.stream()).toList(), flightGap));
    }
  }

  /** Word of a take-off or a wrong clock may come after the fixes have been made a flight. */
  void rebuildAround(List<Flight> pieces) {
    if (pieces.isEmpty()) {
      return;
    }
    for (Flight flight : FlightTable.near(sql, pieces, Duration.ZERO)) {
      // Retention may have taken all of its fixes.
      FlightTable.replace(
          sql,
          List.of(flight),
          FixScan.of(sql, FixScan.Wanted.of(flight), false)
              .limit(1)
              .map(flight::shrunkTo)
              .toList());
      fileAgain(flight);
    }
  }

  void fileAgain(Flight flight) {
    Owners owners = owners(flight.transmitters().stream());
    List<Flight> pieces = new ArrayList<>();
    FixScan.of(sql, FixScan.Wanted.of(flight), false)
        .forEachOrdered(
            fix -> {
              pieces.add(Flight.of(owners.subject(fix), fix));
              if (pieces.size() == FIXES_AT_ONCE) {
                file(pieces);
                pieces.clear();
              }
            });
    file(pieces);
  }
}
