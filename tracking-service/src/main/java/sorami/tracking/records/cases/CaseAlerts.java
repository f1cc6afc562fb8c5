package sorami.tracking.records.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import sorami.core.proto.Alert;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.alertrules.AlertBook;
import sorami.tracking.tracks.alertrules.AlertType;

/**
 * Publishes the alerts that cases raise. Each is stored with its cause, so none is lost while Kafka
 * is away.
 */
@Singleton
public class CaseAlerts {
  private final Pool pool;
  private final KafkaClients kafka;
  private final Clock clock;

  CaseAlerts(Pool pool, KafkaClients kafka, Clock clock) {
    this.pool = pool;
    this.kafka = kafka;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start(
        "case alerts",
        () -> {
          Thread.sleep(1000);
          if (new Sql(pool).run("select from case_alert where event is not null limit 1") > 0) {
            Sql.inTransaction(pool, this::publishDue);
          }
        });
  }

  /** Without its parties. The same cause gives the same ID. */
  public static Alert.Builder alert(
      AlertType type, String cause, UUID caseId, String reference, String toOrg, Instant now) {
    return Alert.newBuilder()
        .setId(
            UUID.nameUUIDFromBytes((caseId + " " + toOrg + " " + cause).getBytes(UTF_8)).toString())
        .setType(type.label())
        .setCaseId(caseId.toString())
        .setCaseReference(reference)
        .setToOrg(toOrg)
        .setRaisedAtMs(now.toEpochMilli());
  }

  /** In the caller's transaction. Returns false if it has been raised before. */
  public static boolean raise(Sql sql, Alert alert, Duration lasting) {
    return sql.run(
            "insert into case_alert values ($1, $2, $3, $4, $5) on conflict do nothing",
            UUID.fromString(alert.getId()),
            UUID.fromString(alert.getCaseId()),
            alert.getToOrg(),
            alert.toByteArray(),
            Instant.ofEpochMilli(alert.getRaisedAtMs()).plus(lasting))
        > 0;
  }

  private int publishDue(Sql sql) {
    Instant now = clock.instant();
    List<Row> due =
        sql.list(
            "select * from case_alert where event is not null and (published_at is null or until <= $1 or published_at not between $2 and $1) limit 100 for update skip locked",
            row -> row,
            now,
            now.minus(AlertBook.REPEAT));
    for (Row row : due) {
      // However late it is, it is raised before it is cleared.
      boolean over = row.getValue("published_at") != null && !Sql.time(row, "until").isAfter(now);
      Protos.parse(Alert.parser(), row.getBuffer("event").getBytes())
          .ifPresent(alert -> publish(alert.toBuilder().setUpdatedAtMs(now.toEpochMilli()), over));
      sql.run(
          "update case_alert set published_at = $2, event = case when not $3 then event end where id = $1",
          row.getUUID("id"),
          now,
          over);
    }
    return due.size();
  }

  private void publish(Alert.Builder alert, boolean over) {
    if (over) {
      alert.setClearedAtMs(alert.getUpdatedAtMs());
    }
    KafkaClients.await(
        kafka
            .producer()
            .send(new ProducerRecord<>(Topics.ALERTS, alert.getId(), alert.build().toByteArray())));
  }
}
