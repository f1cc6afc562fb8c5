package sorami.tracking.records.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.sql.Sql;

/** Reads history from PostgreSQL. */
@Singleton
class FlightQueries implements FlightHistory {
  private static final int CHUNK = 1000;
  private static final int FLIGHTS_LOOKED_BACK = 5;

  private final Sql sql;
  private final HistoryStore historyStore;
  private final RegistryStore registry;
  private final PilotPositions pilots;

  FlightQueries(
      Pool pool, HistoryStore historyStore, RegistryStore registry, PilotPositions pilots) {
    this.pilots = pilots;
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

  @Override
  public List<Pilot> pilots(Flight flight) {
    return pilots.of(flight);
  }

  @Override
  public boolean isHeldFor(Flight flight, Viewer viewer) {
    return sql.run(
            "select from case_hold where org = $1 and (not authority or $2) and transmitters && $3 and since <= $5 and until >= $4 limit 1",
            viewer.org(),
            viewer.isAuthority(),
            flight.transmitters().toArray(String[]::new),
            flight.start(),
            flight.end())
        > 0;
  }

  /**
   * An agent repeats the mark with every fix once it has heard it, so one probe for each flight is
   * enough.
   */
  @Override
  public List<Flight> announcing(String mark, Box box) {
    historyStore.refile();
    return sql.list(
        """
    select * from flight f where east >= $2 and north >= $3 and west <= $4 and south <= $5
      and exists (select from unnest(f.transmitters) radio,
        lateral (select broadcast_name from fix where transmitter = radio collate "C" and time between f.start_time and f.end_time
          order by time desc limit 3) last
        where radio like 'rid:%' and regexp_replace(upper(broadcast_name), '^JA[.]|[^A-Z0-9]', '', 'g') = $1)""",
        FlightTable::read, mark, box.west(), box.south(), box.east(), box.north());
  }

  @Override
  public Map<String, StoredFix> lastBelieved(Set<String> subjects) {
    historyStore.refile();
    List<SetAsidePeriod> periods = registry.current().setAsidePeriods();
    Map<String, StoredFix> found = new HashMap<>();
    FixTable.lastOfEach(sql, subjects)
        .forEach(
            (subject, last) ->
                Optional.of(last.settingAside(periods))
                    .filter(StoredFix::isBelieved)
                    .or(
                        () ->
                            find(new Search(Set.of(subject), null, Instant.EPOCH, last.time()))
                                .filter(flight -> !flight.held())
                                .limit(FLIGHTS_LOOKED_BACK)
                                .map(
                                    flight ->
                                        scan(
                                                flight,
                                                Area.EVERYWHERE,
                                                flight.end(),
                                                flight.start(),
                                                true)
                                            .filter(StoredFix::isBelieved)
                                            .findFirst())
                                .flatMap(Optional::stream)
                                .findFirst())
                    .ifPresent(fix -> found.put(subject, fix)));
    return found;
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
