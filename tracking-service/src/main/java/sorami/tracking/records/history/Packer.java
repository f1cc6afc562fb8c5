package sorami.tracking.records.history;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;

/**
 * Seals the stretches that have stopped growing, and packs the rows that earlier versions wrote.
 * Each step is one transaction, so it may be cut off anywhere.
 */
@Singleton
class Packer {
  private static final Logger LOG = Logger.getLogger(Packer.class);
  private static final int ROWS_AT_ONCE = 5000;
  private static final long REST_MS = 15_000;

  private final Pool pool;
  private final AtomicInteger monthsLeft = new AtomicInteger();

  /**
   * Up to where the oldest month has been packed. It only saves passing over deleted rows again.
   */
  private String doneTransmitter = "";

  private Instant doneTime = Instant.EPOCH;

  Packer(Pool pool, MeterRegistry meters) {
    this.pool = pool;
    meters.gauge("sorami.history.unpacked.months", monthsLeft);
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers
        .start(
            "stretch sealer",
            () -> Thread.sleep(Sql.inTransaction(pool, Packer::sealIdle) ? 100 : REST_MS))
        .inBackground();
    workers.start("history packer", this::packNext).inBackground();
  }

  /**
   * One that is dated ahead was written before the clock was set back. Returns whether more are
   * due.
   */
  private static boolean sealIdle(Sql sql) {
    HistoryLocks.transmitters(sql, Stream.empty());
    List<Row> idle =
        sql.list(
            """
        select transmitter, window_start from open_stretch
        where written_at not between now() - interval '150 s' and now() + interval '150 s'
        limit $1 for update skip locked""",
            row -> row,
            ROWS_AT_ONCE);
    if (!idle.isEmpty()) {
      FixEdit.ensurePartitions(
          sql, idle.stream().map(row -> Sql.time(row, "window_start")).toList());
      sql.run(
          """
          with moved as (
            delete from open_stretch where (transmitter, window_start) in (select a collate "C", b from unnest($1::text[], $2::timestamptz[]) idle (a, b))
            returning *)
          insert into stretch (%1$s) select %1$s from moved"""
              .formatted(FixEdit.COLUMNS),
          Sql.texts(idle, row -> row.getString("transmitter")),
          Sql.times(idle, row -> Sql.time(row, "window_start")));
    }
    return idle.size() == ROWS_AT_ONCE;
  }

  /** It works half of the time, to leave the database to those who wait for it. */
  private void packNext() throws InterruptedException {
    long startNs = System.nanoTime();
    boolean more = Sql.inTransaction(pool, this::packSome);
    Thread.sleep(more ? TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs) + 10 : REST_MS);
  }

  private void report(int months) {
    if (monthsLeft.getAndSet(months) != months) {
      LOG.info(
          months == 0
              ? "All fixes of earlier versions are packed"
              : "Months of earlier versions' fixes still to pack: " + months);
    }
  }

  private boolean packSome(Sql sql) {
    List<Row> months =
        sql.list("select * from history_month where parent = 'fix' order by since", row -> row);
    report(months.size());
    if (months.isEmpty()
        || sql.run("select where pg_try_advisory_xact_lock(hashtext('packing'))") == 0) {
      return false;
    }
    Row month = months.get(0);
    HistoryLocks.transmitters(sql, Stream.empty());
    List<Span> rows =
        sql.list(
            """
        select transmitter, time from fix where time >= $1 and time < $2 and (transmitter, time) > ($3 collate "C", $4)
        order by transmitter, time limit $5""",
            row ->
                new Span(
                    row.getString(0),
                    Sql.time(row, "time").toEpochMilli(),
                    Sql.time(row, "time").toEpochMilli()),
            Sql.time(month, "since"),
            Sql.time(month, "until"),
            doneTransmitter,
            doneTime,
            ROWS_AT_ONCE);
    if (rows.isEmpty()) {
      // If a step failed, the month is not empty, and is gone through again.
      doneTransmitter = "";
      sql.run("select drop_fix_month_if_empty($1)", Sql.time(month, "since"));
      boolean dropped =
          sql.run("select from history_month where name = $1", month.getString("name")) == 0;
      if (dropped) {
        LOG.infof("The fixes of %s are packed", YearMonth.from(month.getOffsetDateTime("since")));
      }
      return dropped;
    }
    Span last = rows.get(rows.size() - 1);
    doneTransmitter = last.transmitter();
    doneTime = Instant.ofEpochMilli(last.toMs());
    HistoryLocks.transmitters(sql, rows.stream().map(Span::transmitter));
    new FixEdit(sql, Span.joined(rows.stream())).save();
    return true;
  }
}
