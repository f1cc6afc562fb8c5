package sorami.tracking.records.history;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sorami.core.proto.Fix;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;

/** Deletes the fixes and alerts of erased aircraft, in short steps, and keeps their fixes out. */
@Singleton
class ErasedPeriods {

  /** Alerts of an aircraft that was flying are still written for a while, as they clear. */
  private static final Duration SETTLED = Duration.ofMinutes(3);

  private record Erased(String transmitter, String subject, Instant since, Instant until) {
    static Erased read(Row row) {
      return new Erased(
          row.getString("transmitter"),
          row.getString("subject"),
          Sql.time(row, "since"),
          Sql.time(row, "until"));
    }

    boolean covers(Fix fix) {
      return fix.getTimeMs() >= since.toEpochMilli() && fix.getTimeMs() < until.toEpochMilli();
    }
  }

  /** An admin can give the period to another owner, who may then upload its own logs. */
  private static final String UNOWNED =
      "not exists (select from ownership o where o.transmitter = e.transmitter and o.period && tstzrange(e.since, e.until))";

  private final Pool pool;
  private final Sql sql;
  private final Clock clock;

  ErasedPeriods(Pool pool, Clock clock) {
    this.pool = pool;
    this.sql = new Sql(pool);
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("erasure", () -> Thread.sleep(sweep() ? 100 : 5000)).inBackground();
  }

  /** The copies that belong to no erased aircraft. */
  static List<Fix> without(Sql locked, List<Fix> copies) {
    Map<String, List<Erased>> erased =
        locked
            .list(
                "select * from erased_period e where transmitter = any ($1) and " + UNOWNED,
                Erased::read,
                (Object) copies.stream().map(Fix::getTransmitter).distinct().toArray(String[]::new))
            .stream()
            .collect(Collectors.groupingBy(Erased::transmitter));
    return erased.isEmpty()
        ? copies
        : copies.stream()
            .filter(
                fix ->
                    erased.getOrDefault(fix.getTransmitter(), List.of()).stream()
                        .noneMatch(period -> period.covers(fix)))
            .toList();
  }

  /** Returns whether there is more to do at once. */
  private boolean sweep() {
    Instant now = clock.instant();
    List<Erased> open =
        sql.list("select * from erased_period where swept_at is null", Erased::read);
    if (open.isEmpty()) {
      return false;
    }
    for (Erased period : open) {
      // Flights from before a backdated claim may not have been filed under the aircraft yet.
      sql.run(
          "delete from flight where subject = $1 and start_time >= $2 and end_time < $3",
          period.transmitter(),
          period.since(),
          period.until());
      sql.run(
          "delete from pilot_position where transmitter = $1 and time >= $2 and time < $3",
          period.transmitter(),
          period.since(),
          period.until());
      if (FixDeletion.deleteSome(pool, period.transmitter(), period.since(), period.until())) {
        return true;
      }
    }
    String[] subjects = Sql.texts(open, Erased::subject);
    sql.run(
        """
        with gone as (delete from alert where subjects && $1 returning id),
          theirs as (delete from acknowledgement where alert_id in (select id from gone))
        delete from webhook_delivery where alert_id in (select id from gone)""",
        (Object) subjects);
    sql.run(
        "update erased_period set swept_at = $1 where subject = any ($2) and erased_at < $3",
        now,
        subjects,
        now.minus(SETTLED));
    return false;
  }
}
