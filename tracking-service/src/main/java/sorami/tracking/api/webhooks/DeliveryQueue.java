package sorami.tracking.api.webhooks;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import sorami.core.proto.Alert;
import sorami.core.wire.Topics;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.registry.Webhook;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.kafka.TopicCopier;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.alertrules.AlertRecords;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Gates;

/** Each alert's raising, escalation and clearing, queued for the webhooks that may see it. */
@Singleton
class DeliveryQueue {
  /** The waits double from 5 s, so the last attempt comes after about six hours. */
  private static final int MOST_ATTEMPTS = 13;

  private static final String DUE =
      "due_at is not null and (due_at <= $1 or updated_at > $1::timestamptz + interval '5 s')";

  /**
   * An attempt to make.
   *
   * @param alert empty if its row is damaged
   */
  record Due(
      UUID webhook, UUID alertId, boolean cleared, boolean escalated, Optional<Alert> alert) {}

  private final Sql sql;
  private final RegistryStore store;
  private final Gates gates;
  private final Clock clock;

  DeliveryQueue(Pool pool, RegistryStore store, Gates gates, Clock clock) {
    this.sql = new Sql(pool);
    this.store = store;
    this.gates = gates;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers, TopicCopier.Services services) {
    TopicCopier<Alert> copier =
        new TopicCopier<>(
            services,
            Topics.WEBHOOKS_GROUP,
            List.of(Topics.ALERTS),
            Duration.ofMillis(400),
            AlertRecords::parse);
    workers.start("webhook queue", () -> copier.next(this::add));
  }

  /** How the last attempt for each webhook went. */
  Map<UUID, String> lastOutcomes() {
    return sql
        .list(
            "select distinct on (webhook_id) * from webhook_delivery where outcome is not null order by webhook_id, updated_at desc",
            row -> Map.entry(row.getUUID("webhook_id"), row.getString("outcome")))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  Optional<AlertView> view(Webhook webhook, Alert alert) {
    return gates
        .open(new Viewer(webhook.user(), webhook.org(), webhook.roles()))
        .alerts()
        .view(new AlertLog.Entry(alert, null));
  }

  /**
   * Taking a row makes it due again after a while, so a replica that dies while sending loses
   * nothing. One that was last touched in the future is due too: the clock has been set back.
   */
  List<Due> take(UUID webhook, int most, Duration keptFor) {
    return sql.list(
        """
        update webhook_delivery set attempts = attempts + 1, due_at = $2, updated_at = $1
        where ctid = any (array(select ctid from webhook_delivery
          where %s and webhook_id = $3
          order by due_at limit $4 for update skip locked))
        returning *"""
            .formatted(DUE),
        row ->
            new Due(
                row.getUUID("webhook_id"),
                row.getUUID("alert_id"),
                row.getBoolean("cleared"),
                row.getBoolean("escalated"),
                AlertRecords.parse(row.getBuffer("event").getBytes())),
        clock.instant(),
        clock.instant().plus(keptFor),
        webhook,
        most);
  }

  /** The webhooks for which something is due. */
  Set<UUID> waiting() {
    return Set.copyOf(
        sql.list(
            "select distinct webhook_id from webhook_delivery where " + DUE,
            row -> row.getUUID(0),
            clock.instant()));
  }

  /** Uses up one message of an allowance that holds so many, and gains one in each interval. */
  boolean maySend(UUID webhook, int burst, Duration interval) {
    return sql.run(
            """
    insert into webhook_pace select id, $2::timestamptz + $3::integer * interval '1 s' from webhook where id = $1
    on conflict (webhook_id) do update set spent_until = greatest(least(webhook_pace.spent_until, $4), $2) + $3::integer * interval '1 s'
    where webhook_pace.spent_until not between $4 and $4::timestamptz + 2 * $3::integer * interval '1 s'""",
            webhook,
            clock.instant(),
            (int) interval.toSeconds(),
            clock.instant().plus(interval.multipliedBy(burst - 1L)))
        > 0;
  }

  void settle(Due due, String outcome) {
    sql.run(
        """
        update webhook_delivery set outcome = $4, updated_at = $5,
          due_at = case when $4 = 'failed' and attempts < $6 then $5::timestamptz + interval '5 s' * 2 ^ (attempts - 1) end
        where (webhook_id, alert_id, cleared, escalated) = ($1, $2, $3, $7)""",
        due.webhook(),
        due.alertId(),
        due.cleared(),
        outcome,
        clock.instant(),
        MOST_ATTEMPTS,
        due.escalated());
  }

  private int add(Sql transaction, List<Alert> alerts) {
    Instant now = clock.instant();
    List<Tuple> rows = new ArrayList<>();
    for (Webhook webhook : store.current().webhooks()) {
      // One made before the clock was set back is older than it says.
      long sinceMs =
          webhook.createdAt().isAfter(now)
              ? now.minus(Duration.ofMinutes(1)).toEpochMilli()
              : webhook.createdAt().toEpochMilli();
      for (Alert alert : alerts) {
        // People are not told of a clearing.
        if (alert.getUpdatedAtMs() >= sinceMs
            && (webhook.format() == Webhook.Format.JSON || !alert.hasClearedAtMs())
            && view(webhook, alert).isPresent()) {
          rows.add(
              Sql.tuple(
                  webhook.id(),
                  UUID.fromString(alert.getId()),
                  alert.hasClearedAtMs(),
                  alert.toByteArray(),
                  now,
                  isEscalated(alert)));
        }
      }
    }
    transaction.batch(
        """
        insert into webhook_delivery (webhook_id, alert_id, cleared, event, due_at, updated_at, escalated)
        select id, $2, $3, $4, $5, $5, $6 from webhook where id = $1 on conflict do nothing""",
        rows);
    return rows.size();
  }

  private static boolean isEscalated(Alert alert) {
    return !alert.hasClearedAtMs() && alert.getWarnedAtMs() > alert.getRaisedAtMs();
  }
}
