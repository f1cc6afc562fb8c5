package sorami.tracking.records.stations;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sorami.core.geo.LatLon;
import sorami.core.proto.StationReport;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.Periods;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/** Writes down when each station was running, and reads that back. */
@Singleton
public class StationWatches {
  private static final long EVERY_MS = 3000;

  /** A station counts as running for this long after a heartbeat. */
  private static final Duration HOLDS = Duration.ofSeconds(15);

  /** A time in which a station ran in one place with the same receivers. */
  public record Watch(String station, Period period, LatLon at, List<RadioSystem> systems) {}

  private final Pool pool;
  private final RegistryStore store;
  private final StationMonitor monitor;
  private final Clock clock;

  StationWatches(Pool pool, RegistryStore store, StationMonitor monitor, Clock clock) {
    this.pool = pool;
    this.store = store;
    this.monitor = monitor;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("station watches", this::noteAll).inBackground();
  }

  /** Those that touch a period, less what an admin has set aside. Waits for the database. */
  public List<Watch> during(Period period) {
    List<SetAsidePeriod> distrusted = store.current().setAsidePeriods();
    return new Sql(pool)
            .list(
                "select * from station_watch where since <= $2 and until >= $1",
                StationWatches::read,
                period.from().minus(HOLDS),
                period.to())
            .stream()
            .flatMap(
                watch ->
                    Periods.union(
                            distrusted.stream()
                                .filter(aside -> aside.station().equals(watch.station()))
                                .map(aside -> new Period(aside.from(), aside.until())))
                        .gapsIn(watch.period())
                        .stream()
                        .map(part -> new Watch(watch.station(), part, watch.at(), watch.systems())))
            .toList();
  }

  /** When each station was first known to run. Waits for the database. */
  public Map<String, Instant> firstKnown() {
    return new Sql(pool)
            .list(
                "select station, min(since) since from station_watch group by station",
                row -> Map.entry(row.getString("station"), Sql.time(row, "since")))
            .stream()
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private void noteAll() throws InterruptedException {
    Thread.sleep(EVERY_MS);
    List<Tuple> rows =
        store.current().stations().stream()
            .filter(
                station ->
                    !station.revoked()
                        && monitor.status(station.id(), clock.instant())
                            != StationMonitor.Status.OFFLINE)
            .flatMap(
                station ->
                    monitor
                        .heartbeat(station.id())
                        .filter(report -> !report.getHeartbeat().getImporting())
                        .map(report -> row(station, report))
                        .stream())
            .toList();
    if (!rows.isEmpty()) {
      Sql.inTransaction(pool, sql -> note(sql, rows));
    }
  }

  private Tuple row(Station station, StationReport report) {
    LatLon at = monitor.position(station);
    return Sql.tuple(
        station.id(),
        Instant.ofEpochMilli(report.getAtMs()),
        at.lat(),
        at.lon(),
        RadioSystem.openIn(report.getHeartbeat()).stream()
            .map(Check::label)
            .collect(Collectors.joining(" ")));
  }

  /** Every replica does this. A station that has moved 0.002°, about 200 m, begins another row. */
  private static int note(Sql sql, List<Tuple> rows) {
    sql.run("select pg_advisory_xact_lock(hashtext('station watches'))");
    sql.bulk(
        """
    with heard as (select new.*, last.id, last.until >= time - interval '%d s' and last.systems = new.systems
        and abs(last.lat - new.lat) < 0.002 and abs(last.lon - new.lon) < 0.002 goes_on
      from unnest($1::text[], $2::timestamptz[], $3::float8[], $4::float8[], $5::text[]) new (station, time, lat, lon, systems)
      left join lateral (select * from station_watch where station = new.station and since <= time order by since desc limit 1) last on true),
    longer as (update station_watch set until = time from heard where station_watch.id = heard.id and goes_on and until < time)
    insert into station_watch (station, since, until, lat, lon, systems)
    select station, time, time, lat, lon, systems from heard where goes_on is not true"""
            .formatted(HOLDS.toSeconds()),
        rows);
    return rows.size();
  }

  private static Watch read(Row row) {
    List<String> systems = List.of(row.getString("systems").split(" ", -1));
    return new Watch(
        row.getString("station"),
        new Period(Sql.time(row, "since"), Sql.time(row, "until").plus(HOLDS)),
        new LatLon(row.getDouble("lat"), row.getDouble("lon")),
        Arrays.stream(RadioSystem.values())
            .filter(system -> systems.contains(Check.label(system)))
            .toList());
  }
}
