package sorami.tracking.records.history;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;

/** Pilots' positions. They have a table of their own, so that they can go sooner than the fixes. */
@Singleton
class PilotPositions {
  private static final long SLOT_MS = 10_000;
  private static final int ROWS_AT_ONCE = 10_000;

  private final Sql sql;
  private final RegistryStore store;
  private final Clock clock;

  PilotPositions(Pool pool, RegistryStore store, Clock clock) {
    this.sql = new Sql(pool);
    this.store = store;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers, Retention retention) {
    workers
        .start(
            "retention of pilots' positions",
            () ->
                Thread.sleep(
                    deleteSome(oldest(retention.believedNow())) < ROWS_AT_ONCE ? 5000 : 100))
        .inBackground();
  }

  private Instant oldest(Instant now) {
    Duration kept = AdminSetting.PILOT_RETENTION.in(store.current());
    return kept.isZero()
        ? now.plus(Duration.ofDays(1))
        : now.minus(
            AdminSetting.RETENTION
                .in(store.current())
                .filter(all -> all.compareTo(kept) < 0)
                .orElse(kept));
  }

  /** In the caller's transaction. */
  void store(Sql locked, List<Fix> copies) {
    long oldestMs = oldest(clock.instant()).toEpochMilli();
    locked.bulk(
        """
    insert into pilot_position select distinct on (a, b, c) *
    from unnest($1::text[], $2::bigint[], $3::text[], $4::timestamptz[], $5::float8[], $6::float8[]) new (a, b, c, d, e, f) order by a, b, c, d desc
    on conflict (transmitter, slot, station) do update set (time, lat, lon) = (excluded.time, excluded.lat, excluded.lon)
    where excluded.time > pilot_position.time""",
        copies.stream()
            .filter(fix -> fix.getPosition().hasPilotLat() && fix.getTimeMs() >= oldestMs)
            .map(
                fix ->
                    Sql.tuple(
                        fix.getTransmitter(),
                        fix.getTimeMs() / SLOT_MS,
                        fix.getHearing().getStation(),
                        Instant.ofEpochMilli(fix.getTimeMs()),
                        fix.getPosition().getPilotLat(),
                        fix.getPosition().getPilotLon()))
            .toList());
  }

  List<FlightHistory.Pilot> of(Flight flight) {
    return sql.list(
        "select * from pilot_position where transmitter = any ($1::text[] collate \"C\") and slot between $2 and $3 and time >= $4 order by time desc",
        row ->
            new FlightHistory.Pilot(
                Sql.time(row, "time"),
                row.getString("station"),
                new LatLon(row.getDouble("lat"), row.getDouble("lon"))),
        flight.transmitters().toArray(String[]::new),
        flight.start().toEpochMilli() / SLOT_MS,
        flight.end().toEpochMilli() / SLOT_MS,
        oldest(clock.instant()));
  }

  private int deleteSome(Instant before) {
    return sql.run(
        "delete from pilot_position where ctid = any (array(select ctid from pilot_position where slot < $1 limit $2))",
        before.toEpochMilli() / SLOT_MS,
        ROWS_AT_ONCE);
  }
}
