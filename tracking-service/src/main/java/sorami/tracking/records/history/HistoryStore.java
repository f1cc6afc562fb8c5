package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Fix;
import sorami.tracking.records.stations.RangeCheck;
import sorami.tracking.registry.aircraft.Subjects;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.sql.Sql;

/** Writes history. Writing the same copies again changes nothing. */
@Singleton
class HistoryStore {
  static final String LOCK = "pg_advisory_xact_lock(hashtext('history'))";

  private static final int REFILE_BATCH = 20_000;
  private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

  private record Ownership(String transmitter, String subject, Instant since, Instant until) {}

  private record Refiling(String transmitter, String subject, Instant since) {}

  private final Pool pool;
  private final RangeCheck range;
  private final PilotPositions pilots;
  private final Duration flightGap;

  HistoryStore(Pool pool, RangeCheck range, PilotPositions pilots, Configuration config) {
    this.pilots = pilots;
    this.range = range;
    this.pool = pool;
    this.flightGap = config.flightGap();
  }

  /** Stores a batch in the caller's transaction, and returns how many fixes were new. */
  int store(Sql sql, List<Fix> sent) {
    lock(sql);
    List<Fix> copies = range.marked(sql, ErasedPeriods.without(sql, sent));
    // Asked each time, since a restored database may lack one that was there.
    copies.stream()
        .map(
            fix ->
                LocalDate.ofEpochDay(Math.floorDiv(fix.getTimeMs(), FixTimes.DAY_MS))
                    .withDayOfMonth(1))
        .distinct()
        .forEach(month -> sql.run("select ensure_fix_partition($1)", month));
    FixMerge merge = FixMerge.of(FixTable.near(sql, copies), copies);
    FixTable.delete(sql, merge.misdated());
    FixTable.write(sql, merge.toWrite());
    SoleFixes.add(sql, merge.soleFixes());
    pilots.store(sql, copies);
    merge.takeOffs().forEach(takeOff -> rebuildFlightsOf(sql, List.of(takeOff)));
    if (!merge.misdated().isEmpty()) {
      rebuildFlightsOf(sql, merge.misdated());
    }
    file(sql, Stream.concat(merge.added().stream(), merge.openers().stream()).toList());
    ReviewQueue.add(
        sql,
        Stream.of(
                merge.added().stream().map(StoredFix::fix).filter(Fix::getLate),
                merge.toWrite().stream().filter(StoredFix::hasDoubt).map(StoredFix::fix),
                copies.stream().filter(Fix::getSkipped))
            .flatMap(fixes -> fixes)
            .toList());
    return merge.added().size();
  }

  /** Works out anew the flights of transmitters that changed hands. Readers call this first. */
  void refile() {
    if (new Sql(pool).run("select from flight_refiling limit 1") > 0) {
      inLockedTransaction(
          sql -> {
            List<Refiling> queue =
                sql.list(
                    "delete from flight_refiling returning *",
                    row ->
                        new Refiling(
                            row.getString("transmitter"),
                            row.getString("subject"),
                            Sql.time(row, "since")));
            queue.forEach(refiling -> refile(sql, refiling));
            return queue.size();
          });
    }
  }

  private void refile(Sql sql, Refiling change) {
    List<Flight> dropped =
        sql.list(
            "delete from flight where subject in ($1, $2) and $1 = any (transmitters) and end_time >= $3 returning *",
            FlightTable::read,
            change.transmitter(),
            change.subject(),
            change.since());
    dropped.forEach(flight -> fileAgain(sql, flight));
  }

  /** Word of a take-off or a wrong clock may come after the fixes have been made a flight. */
  private void rebuildFlightsOf(Sql sql, List<StoredFix> changed) {
    Map<String, List<Ownership>> owners = owners(sql, changed);
    List<Flight> pieces =
        changed.stream().map(fix -> Flight.of(subject(owners, fix), fix)).toList();
    for (Flight flight : FlightTable.near(sql, pieces, Duration.ZERO)) {
      // Retention may have taken all of its fixes.
      List<Flight> shrunk =
          FixTable.between(
                  sql, flight.transmitters(), flight.start(), flight.end(), Box.WORLD, false, 0, 1)
              .stream()
              .map(flight::shrunkTo)
              .toList();
      FlightTable.replace(sql, List.of(flight), shrunk);
      fileAgain(sql, flight);
    }
  }

  private void fileAgain(Sql sql, Flight flight) {
    List<StoredFix> fixes;
    Instant from = flight.start();
    do {
      fixes =
          FixTable.between(
              sql, flight.transmitters(), from, flight.end(), Box.WORLD, false, 0, REFILE_BATCH);
      file(sql, fixes);
      from =
          fixes.isEmpty()
              ? from
              : Collections.max(List.of(fixes.get(fixes.size() - 1).time(), from.plusMillis(1)));
    } while (fixes.size() == REFILE_BATCH);
  }

  /** Two writers could each miss the other's copy of a fix, or piece of a flight. */
  <T> T inLockedTransaction(Function<Sql, T> work) {
    return Sql.inTransaction(
        pool,
        sql -> {
          lock(sql);
          return work.apply(sql);
        });
  }

  static void lock(Sql sql) {
    sql.run("select " + LOCK);
  }

  /** Puts each fix into a flight of whoever owned its transmitter at its time. */
  private void file(Sql sql, List<StoredFix> fixes) {
    if (fixes.isEmpty()) {
      return;
    }
    Map<String, List<Ownership>> owners = owners(sql, fixes);
    List<Flight> pieces = fixes.stream().map(fix -> Flight.of(subject(owners, fix), fix)).toList();
    List<Flight> before = FlightTable.near(sql, Flight.joined(pieces, flightGap), flightGap);
    FlightTable.replace(
        sql,
        before,
        Flight.joined(Stream.concat(before.stream(), pieces.stream()).toList(), flightGap));
  }

  /** From the database, not this replica's copy: a change that is refiled must be seen by now. */
  private static Map<String, List<Ownership>> owners(Sql sql, List<StoredFix> fixes) {
    Set<String> transmitters =
        fixes.stream().map(fix -> fix.fix().getTransmitter()).collect(Collectors.toSet());
    return sql
        .list(
            """
            select transmitter, aircraft_id, lower(period) since, coalesce(upper(period), $2) until
            from ownership join unnest($1::text[]) wanted (transmitter) using (transmitter)
            where not isempty(period)""",
            row ->
                new Ownership(
                    row.getString("transmitter"),
                    Subjects.of(row.getUUID("aircraft_id")),
                    Sql.time(row, "since"),
                    Sql.time(row, "until")),
            transmitters.toArray(String[]::new),
            END_OF_TIME)
        .stream()
        .collect(Collectors.groupingBy(Ownership::transmitter));
  }

  private static String subject(Map<String, List<Ownership>> owners, StoredFix fix) {
    String transmitter = fix.fix().getTransmitter();
    return owners.getOrDefault(transmitter, List.of()).stream()
        .filter(owner -> !fix.time().isBefore(owner.since()) && fix.time().isBefore(owner.until()))
        .map(Ownership::subject)
        .findFirst()
        .orElse(transmitter);
  }
}
