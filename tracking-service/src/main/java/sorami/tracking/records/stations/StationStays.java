package sorami.tracking.records.stations;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/** Writes down where mobile stations say that they are, and reads that back. */
@Singleton
class StationStays {
  private static final long EVERY_MS = 2000;

  /** Little beside any radio range. */
  private static final double SAME_PLACE_M = 500;

  private final Pool pool;
  private final RegistryStore store;
  private final StationMonitor monitor;

  StationStays(Pool pool, RegistryStore store, StationMonitor monitor) {
    this.pool = pool;
    this.store = store;
    this.monitor = monitor;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("station stays", this::noteAll).inBackground();
  }

  /** As far as that matters for a period. */
  Whereabouts of(Sql sql, Station station, Instant from, Instant to) {
    List<Whereabouts.Stop> former =
        sql.list(
            "select until since, * from former_station_place where station = $1 order by until",
            StationStays::read,
            station.id());
    if (!station.mayMove()) {
      return new Whereabouts(station, former, List.of());
    }
    List<Whereabouts.Stop> reported =
        sql.list(
            """
            (select * from station_stay where station = $1 and until < $2 order by until desc limit 1)
            union (select * from station_stay where station = $1 and until >= $2 and until <= $3)
            union (select * from station_stay where station = $1 and until > $3 order by until limit 1)
            order by until""",
            StationStays::read,
            station.id(),
            from,
            to);
    latest(station)
        .filter(last -> reported.stream().allMatch(stop -> stop.untilMs() < last.sinceMs()))
        .ifPresent(reported::add);
    return new Whereabouts(station, former, reported);
  }

  private Optional<Whereabouts.Stop> latest(Station station) {
    return monitor
        .heartbeat(station.id())
        .flatMap(
            report ->
                StationMonitor.positionIn(report)
                    .map(at -> new Whereabouts.Stop(at, report.getAtMs(), report.getAtMs())));
  }

  private void noteAll() throws InterruptedException {
    Thread.sleep(EVERY_MS);
    for (Station station : store.current().stations()) {
      latest(station)
          .filter(stop -> station.mayMove() && !station.revoked())
          .ifPresent(stop -> Sql.inTransaction(pool, sql -> note(sql, station.id(), stop)));
    }
  }

  /** Every replica does this, and the first to come is the one that writes. */
  private static int note(Sql sql, String station, Whereabouts.Stop now) {
    sql.run("select pg_advisory_xact_lock(hashtext('station stays'))");
    Instant time = Instant.ofEpochMilli(now.untilMs());
    Whereabouts.Stop last =
        sql
            .list(
                "select * from station_stay where station = $1 and since <= $2 order by until desc limit 1",
                StationStays::read,
                station,
                time)
            .stream()
            .findFirst()
            .orElse(null);
    if (last != null && last.untilMs() >= now.untilMs()) {
      return 0;
    }
    return last != null && last.at().distanceM(now.at()) <= SAME_PLACE_M
        ? sql.run(
            "update station_stay set until = $3 where (station, until) = ($1, $2)",
            station,
            Instant.ofEpochMilli(last.untilMs()),
            time)
        : sql.run(
            "insert into station_stay values ($1, $2, $2, $3, $4)",
            station,
            time,
            now.at().lat(),
            now.at().lon());
  }

  private static Whereabouts.Stop read(Row row) {
    return new Whereabouts.Stop(
        new LatLon(row.getDouble("lat"), row.getDouble("lon")),
        Sql.time(row, "since").toEpochMilli(),
        Sql.time(row, "until").toEpochMilli());
  }
}
