package sorami.tracking.records.history;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;

/**
 * Deletes fixes, flights, alerts, contacts and routes that are older than the admin wants kept.
 * Never the audit log, or a flight of an open case. It works in short steps, each by an index, and
 * whichever replica is free takes the next.
 */
@Singleton
public class Retention {
  private static final Duration EVERY = Duration.ofHours(1);
  private static final Duration CLOCK_SAVED_EVERY = Duration.ofMinutes(1);
  private static final int ROWS_AT_ONCE = 10_000;
  private static final long STEP_NS = TimeUnit.SECONDS.toNanos(2);

  /**
   * How far the work has come.
   *
   * @param afterTransmitter those up to this one are done; null when all are
   */
  private record Progress(
      RetentionClock clock, @Nullable Instant cutOff, @Nullable String afterTransmitter) {}

  private final Pool pool;
  private final Sql sql;
  private final HistoryStore historyStore;
  private final RegistryStore store;
  private final Clock clock;

  Retention(Pool pool, HistoryStore historyStore, RegistryStore store, Clock clock) {
    this.pool = pool;
    this.sql = new Sql(pool);
    this.historyStore = historyStore;
    this.store = store;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers
        .start("retention", () -> Thread.sleep(Sql.inTransaction(pool, this::step) ? 100 : 2000))
        .inBackground();
  }

  /** The time by which anything may be deleted for its age. Waits for the database. */
  public Instant believedNow() {
    return Collections.min(
        List.of(
            clock.instant(),
            sql.list("select * from retention", Retention::read).get(0).clock().believed()));
  }

  /** The transaction only holds the turn. Returns whether there is more to do. */
  private boolean step(Sql turn) {
    Progress before =
        turn.list("select * from retention for update skip locked", Retention::read).stream()
            .findFirst()
            .orElse(null);
    if (before == null) {
      return false;
    }
    Progress next = plan(before);
    if (next.cutOff() != null && next.afterTransmitter() != null) {
      next =
          new Progress(
              next.clock(), next.cutOff(), deleteSome(next.cutOff(), next.afterTransmitter()));
    }
    if (!next.equals(before)) {
      turn.run(
          "update retention set (believed, believed_at, doubted_ms, cut_off, after_transmitter) = ($1, $2, $3, $4, $5)",
          next.clock().believed(),
          next.clock().at(),
          next.clock().doubted().toMillis(),
          next.cutOff(),
          next.afterTransmitter());
    }
    return next.afterTransmitter() != null;
  }

  private Progress plan(Progress before) {
    Instant now = clock.instant();
    RetentionClock time =
        Duration.between(before.clock().at(), now).abs().compareTo(CLOCK_SAVED_EVERY) < 0
            ? before.clock()
            : before.clock().advancedTo(now);
    Instant wanted =
        AdminSetting.RETENTION.in(store.current()).map(time.believed()::minus).orElse(null);
    Instant last = before.cutOff();
    if (wanted == null) {
      return new Progress(time, null, null);
    }
    if (last == null || (before.afterTransmitter() == null && wanted.isAfter(last.plus(EVERY)))) {
      return new Progress(time, wanted, "");
    }
    return new Progress(time, wanted.isBefore(last) ? wanted : last, before.afterTransmitter());
  }

  /** Returns the last transmitter that is done, or null if all are. */
  private @Nullable String deleteSome(Instant cutOff, String after) {
    if (after.isEmpty()) {
      // Flights first: no flight may be left that names fixes which are gone.
      if (historyStore.inLockedTransaction(locked -> deleteFlights(locked, cutOff)) > 0
          || deleteAlerts(cutOff) > 0) {
        return after;
      }
      RegisterRetention.delete(sql, cutOff);
      historyStore.inLockedTransaction(
          locked -> locked.run("select drop_history_months($1)", cutOff));
      sql.run(
          "delete from case_file c where not exists (select from case_party where case_id = c.id and (closed_at is null or closed_at >= $1))",
          cutOff);
    }
    String done = after;
    for (long endNs = System.nanoTime() + STEP_NS; System.nanoTime() - endNs < 0; ) {
      String transmitter = FixDeletion.transmitterAfter(sql, done, cutOff).orElse(null);
      if (transmitter == null) {
        return null;
      }
      if (!FixDeletion.deleteSome(pool, transmitter, Instant.EPOCH, cutOff)) {
        done = transmitter;
      }
    }
    return done;
  }

  /** Starts a round at once, since a case has let go of its flights. Waits for the database. */
  public void reconsider() {
    sql.run("update retention set cut_off = null where exists (select from flight where held)");
  }

  private static int deleteFlights(Sql locked, Instant cutOff) {
    String inCase =
        "exists (select from case_hold h where h.transmitters && flight.transmitters and h.since <= end_time and h.until >= start_time)";
    locked.run("update flight set held = false where held and not " + inCase);
    locked.run(
        "update flight set held = true where start_time < $1 and end_hour > (select min(since) from case_hold) - interval '1 hour' and not held and "
            + inCase,
        cutOff);
    int deleted =
        locked.run(
            "delete from flight where id = any (array(select id from flight where start_time < $1 and end_time < $1 and not held limit $2))",
            cutOff,
            ROWS_AT_ONCE);
    return deleted > 0
        ? deleted
        : locked.run(
            "update flight set start_time = $1 where start_time < $1 and not held", cutOff);
  }

  private int deleteAlerts(Instant cutOff) {
    return sql.run(
            """
            with old as (delete from alert where id = any (array(select id from alert where raised_at < $1 and updated_at < $1 limit $2)) returning id),
              theirs as (delete from acknowledgement where alert_id = any (array(select id from old)))
            select from old""",
            cutOff,
            ROWS_AT_ONCE)
        + sql.run(
            "delete from webhook_delivery where ctid = any (array(select ctid from webhook_delivery where due_at is null and updated_at < $1 limit $2))",
            cutOff,
            ROWS_AT_ONCE);
  }

  private static Progress read(Row row) {
    return new Progress(
        new RetentionClock(
            Sql.time(row, "believed"),
            Sql.time(row, "believed_at"),
            Duration.ofMillis(row.getLong("doubted_ms"))),
        Sql.optionalTime(row, "cut_off"),
        row.getString("after_transmitter"));
  }
}
