package sorami.tracking.records.alertlog;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Alert;
import sorami.core.proto.Party;
import sorami.core.wire.Topics;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.kafka.TopicCopier;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.alertrules.AlertRecords;

/** Alerts in PostgreSQL. Every method waits for the database. */
@Singleton
public class AlertLog {
  private static final int CHUNK = 500;

  /** That somebody of an organisation has seen an alert. */
  public record Acknowledgement(
      String user, Instant time, @Nullable String name, @Nullable String note) {}

  /** An alert with one organisation's acknowledgement. */
  public record Entry(Alert alert, @Nullable Acknowledgement acknowledgement) {
    /** One that was given for a caution does not hold for the warning that it became. */
    public @Nullable Acknowledgement standingAcknowledgement() {
      return acknowledgement == null
              || acknowledgement.time().toEpochMilli() < alert.getWarnedAtMs()
          ? null
          : acknowledgement;
    }
  }

  private final Sql sql;
  private final Clock clock;

  AlertLog(Pool pool, Clock clock) {
    this.sql = new Sql(pool);
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers, TopicCopier.Services services) {
    TopicCopier<Alert> copier =
        new TopicCopier<>(
            services,
            Topics.ALERT_LOG_GROUP,
            List.of(Topics.ALERTS),
            Duration.ofMillis(200),
            AlertRecords::parse);
    workers.start("alert writer", () -> copier.next(AlertLog::write));
  }

  private static int write(Sql sql, List<Alert> alerts) {
    sql.batch(
        """
        insert into alert values ($1, $2, $3, $4, $5, $6, $7, $8)
        on conflict (id) do update set updated_at = excluded.updated_at, cleared_at = excluded.cleared_at,
          event = case when $9 then excluded.event else alert.event end
        where excluded.updated_at >= alert.updated_at""",
        alerts.stream().map(AlertLog::row).toList());
    return alerts.size();
  }

  private static Tuple row(Alert alert) {
    Party first = alert.getPartiesCount() > 0 ? alert.getParties(0) : Party.getDefaultInstance();
    return Sql.tuple(
        UUID.fromString(alert.getId()),
        Sql.texts(alert.getPartiesList(), Party::getSubject),
        first.getLat(),
        first.getLon(),
        Instant.ofEpochMilli(alert.getRaisedAtMs()),
        Instant.ofEpochMilli(alert.getUpdatedAtMs()),
        alert.hasClearedAtMs() ? Instant.ofEpochMilli(alert.getClearedAtMs()) : null,
        alert.toByteArray(),
        alert.hasWarnedAtMs());
  }

  /**
   * The alerts of some subjects, of stations and near a box that were active in a period, the
   * newest first, read as the stream is consumed.
   */
  public Stream<Entry> find(String org, Set<String> subjects, @Nullable Box box, Period period) {
    Box near = requireNonNullElse(box, Box.WORLD);
    return Sql.chunks(
        CHUNK,
        before -> {
          Alert last = before.isEmpty() ? null : before.get(before.size() - 1).alert();
          return sql.list(
              """
              select * from alert left join acknowledgement on alert_id = id and org = $1
              where (raised_at, id) < ($2, $3) and coalesce(cleared_at, updated_at + interval '2 minutes') >= $4
                and (subjects && $5 or subjects = '{}' or ($6 and lon between $7 and $9 and lat between $8 and $10))
              order by raised_at desc, id desc limit $11""",
              this::read,
              org,
              last == null ? period.to() : Instant.ofEpochMilli(last.getRaisedAtMs()),
              last == null ? new UUID(-1, -1) : UUID.fromString(last.getId()),
              period.from(),
              subjects.toArray(String[]::new),
              box != null,
              // The second aircraft of a conflict may be the one inside.
              near.west() - 0.2,
              near.south() - 0.2,
              near.east() + 0.2,
              near.north() + 0.2,
              CHUNK);
        });
  }

  public Optional<Entry> byId(UUID id, String org) {
    return sql
        .list(
            "select * from alert left join acknowledgement on alert_id = id and org = $2 where id = $1",
            this::read,
            id,
            org)
        .stream()
        .findFirst();
  }

  /**
   * The first acknowledgement stands, unless it has no note and this one has. The alert may not
   * have been written yet, so this does it.
   */
  public void acknowledge(Alert alert, Viewer viewer, @Nullable String note) {
    write(sql, List.of(alert));
    sql.run(
        """
        insert into acknowledgement values ($1, $2, $3, $4, $6, $7)
        on conflict (alert_id, org) do update set user_name = excluded.user_name, time = excluded.time,
          real_name = excluded.real_name, note = coalesce(excluded.note, acknowledgement.note)
        where acknowledgement.time < $5 or (acknowledgement.note is null and excluded.note is not null)""",
        UUID.fromString(alert.getId()),
        viewer.org(),
        viewer.user(),
        Instant.ofEpochMilli(Math.max(clock.millis(), alert.getWarnedAtMs())),
        Instant.ofEpochMilli(alert.getWarnedAtMs()),
        viewer.name(),
        note);
  }

  /** The alerts that had cleared by this time have been looked at. */
  public Instant seenUntil(Viewer viewer) {
    return sql.first(
            "select until from alerts_seen where (org = '' or (org, roles) = ($1, $2)) and until <= $3 order by until desc limit 1",
            row -> Sql.time(row, "until"),
            viewer.org(),
            roles(viewer),
            clock.instant().plusSeconds(60))
        .orElse(Instant.EPOCH);
  }

  public void markSeen(Viewer viewer, Instant until) {
    sql.run(
        "insert into alerts_seen values ($1, $2, $3) on conflict (org, roles) do update set until = excluded.until",
        viewer.org(),
        roles(viewer),
        Collections.max(
            List.of(seenUntil(viewer), Collections.min(List.of(until, clock.instant())))));
  }

  /** A colleague with other roles has not seen the same alerts. */
  private static String roles(Viewer viewer) {
    return String.join(" ", new TreeSet<>(viewer.roles()));
  }

  private Entry read(Row row) {
    Alert.Builder alert =
        AlertRecords.parse(row.getBuffer("event").getBytes())
            .map(Alert::toBuilder)
            .orElseGet(() -> damaged(row));
    alert
        .setRaisedAtMs(Sql.time(row, "raised_at").toEpochMilli())
        .setUpdatedAtMs(Sql.time(row, "updated_at").toEpochMilli())
        .clearClearedAtMs();
    Optional.ofNullable(row.getOffsetDateTime("cleared_at"))
        .ifPresent(time -> alert.setClearedAtMs(time.toInstant().toEpochMilli()));
    String user = row.getString("user_name");
    return new Entry(
        AlertRecords.settled(alert.build(), clock.instant()),
        user == null
            ? null
            : new Acknowledgement(
                user, Sql.time(row, "time"), row.getString("real_name"), row.getString("note")));
  }

  /** It keeps its place in a list, and has no type, so the gate shows it to nobody. */
  private static Alert.Builder damaged(Row row) {
    return Alert.newBuilder().setId(row.getUUID("id").toString());
  }
}
