package sorami.tracking.records.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.sql.Sql;

/** Reads history from PostgreSQL. */
@Singleton
class FlightQueries implements FlightHistory {
  private static final int CHUNK = 1000;

  private final Sql sql;
  private final HistoryStore historyStore;
  private final RegistryStore registry;

  FlightQueries(Pool pool, HistoryStore historyStore, RegistryStore registry) {
    this.registry = registry;
    this.sql = new Sql(pool);
    this.historyStore = historyStore;
  }

  @Override
  public Optional<Flight> byId(long id) {
    historyStore.refile();
    return sql.list("select * from flight where id = $1", FlightTable::read, id).stream()
        .findFirst();
  }

  @Override
  public Stream<Flight> find(Search search) {
    historyStore.refile();
    return Sql.chunks(
        CHUNK,
        last -> {
          Box box = requireNonNullElse(search.box(), Box.WORLD);
          return sql.list(
              """
              select * from flight
              where (start_time, id) < ($1, $2) and end_hour > $3::timestamptz - interval '1 hour' and end_time >= $3
                and (subject = any ($4) or ($5 and east >= $6 and north >= $7 and west <= $8 and south <= $9))
              order by start_time desc, id desc limit $10""",
              FlightTable::read,
              last.isEmpty() ? search.startsBy() : last.get(last.size() - 1).start(),
              last.isEmpty() ? Long.MAX_VALUE : last.get(last.size() - 1).id(),
              search.endsFrom(),
              search.subjects().toArray(String[]::new),
              search.box() != null,
              box.west(),
              box.south(),
              box.east(),
              box.north(),
              CHUNK);
        });
  }

  @Override
  public Stream<StoredFix> fixes(Flight flight, Area area, Instant from, Instant to) {
    return scan(
        flight,
        area,
        Collections.max(List.of(from, flight.start())),
        Collections.min(List.of(to, flight.end())),
        false);
  }

  @Override
  public Optional<StoredFix> lastFix(Flight flight, Area area) {
    return scan(flight, area, flight.end(), flight.start(), true).findFirst();
  }

  private Stream<StoredFix> scan(
      Flight flight, Area area, Instant from, Instant to, boolean backwards) {
    // Fixes may share a time, so a chunk resumes at the last time, past those already read.
    AtomicReference<Instant> resumeAt = new AtomicReference<>(from);
    AtomicInteger seen = new AtomicInteger();
    List<SetAsidePeriod> periods = registry.current().setAsidePeriods();
    return Sql.<StoredFix>chunks(
            CHUNK,
            last -> {
              for (StoredFix fix : last) {
                seen.set(fix.time().equals(resumeAt.getAndSet(fix.time())) ? seen.get() + 1 : 1);
              }
              Instant at = requireNonNull(resumeAt.get());
              return FixTable.between(
                  sql,
                  flight.transmitters(),
                  backwards ? to : at,
                  backwards ? at : to,
                  area.bounds(),
                  backwards,
                  seen.get(),
                  CHUNK);
            })
        .filter(fix -> area.contains(fix.point()))
        .map(fix -> fix.settingAside(periods));
  }
}
