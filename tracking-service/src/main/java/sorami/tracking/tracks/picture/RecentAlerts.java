package sorami.tracking.tracks.picture;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import sorami.core.proto.Alert;
import sorami.core.wire.Topics;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.TopicFollower;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.alertrules.AlertRecords;

/** The alerts that are active or have just cleared, as this replica has read them. */
@Singleton
public class RecentAlerts {
  private static final Duration CLEARED_KEPT = Duration.ofSeconds(30);

  private final Map<String, Alert> alerts = new ConcurrentHashMap<>();
  private final TopicFollower follower;
  private final Clock clock;

  RecentAlerts(KafkaClients kafka, Clock clock) {
    this.clock = clock;
    this.follower =
        new TopicFollower(kafka, Topics.ALERTS, clock.instant().minus(AlertRecords.ABANDONED));
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("alerts follower", this::follow);
  }

  public Collection<Alert> all() {
    return alerts.values();
  }

  /** An alert that was raised again by work done twice keeps its first details. */
  private void follow() {
    follower.poll(
        Duration.ofMillis(500),
        record ->
            AlertRecords.parse(record.value())
                .ifPresent(
                    alert ->
                        alerts.merge(
                            alert.getId(),
                            alert,
                            (old, next) ->
                                next.toBuilder().setRaisedAtMs(old.getRaisedAtMs()).build())));
    Instant now = clock.instant();
    alerts.replaceAll((id, alert) -> AlertRecords.settled(alert, now));
    alerts
        .values()
        .removeIf(
            alert ->
                alert.hasClearedAtMs()
                    && Math.abs(now.toEpochMilli() - alert.getClearedAtMs())
                        > AlertRecords.ABANDONED.plus(CLEARED_KEPT).toMillis());
  }
}
