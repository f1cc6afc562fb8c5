package sorami.tracking.operations.disk;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import sorami.core.wire.Topics;
import sorami.tracking.records.history.HistoryWriter;
import sorami.tracking.records.history.Retention;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.Offsets;
import sorami.tracking.support.kafka.TopicPositions;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;

/**
 * Deletes from Kafka what is old and has also gone on its way. The broker's own retention would
 * delete by age alone, and with that what history has not yet written.
 */
@Singleton
class TopicTrimmer {
  private static final Duration EVERY = Duration.ofMinutes(1);
  private static final Duration EVERY_WHEN_LOW = Duration.ofSeconds(10);
  private static final Duration KEPT_WHEN_LOW = Duration.ofMinutes(10);

  /** A record stamped further ahead, by a wrong clock, would keep all after it for as long. */
  private static final Duration MISDATED = Duration.ofDays(1);

  private static final List<String> LIVE_ONLY = List.of(Topics.AIRCRAFT_FIXES, Topics.TRACKS);

  private final KafkaClients kafka;
  private final Sql sql;
  private final Disks disks;
  private final Retention retention;
  private final Duration kept;
  private final Clock clock;
  private long trimmedNs = System.nanoTime();

  TopicTrimmer(
      KafkaClients kafka,
      Pool pool,
      Disks disks,
      Retention retention,
      Configuration config,
      Clock clock) {
    this.retention = retention;
    this.kafka = kafka;
    this.sql = new Sql(pool);
    this.disks = disks;
    this.kept = config.disk().kafkaKept();
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("topic trimmer", this::trimWhenDue);
  }

  private void trimWhenDue() throws InterruptedException {
    Thread.sleep(EVERY_WHEN_LOW.toMillis());
    boolean low =
        disks.all().stream().anyMatch(disk -> disk.name().equals(Disks.KAFKA) && disk.isLow());
    if (low || System.nanoTime() - trimmedNs >= EVERY.toNanos()) {
      // A jump of the clock must not take what a restore would need, unless the room is wanted now.
      trim(
          low
              ? Collections.min(List.of(kept, KEPT_WHEN_LOW))
              : kept.plus(Duration.between(retention.believedNow(), clock.instant())));
      trimmedNs = System.nanoTime();
    }
  }

  private void trim(Duration keep) {
    Offsets offsets = new Offsets(kafka.admin());
    Map<TopicPartition, Long> passed =
        offsets.next(Topics.INGEST_GROUP, offsets.partitions(Topics.UPLINK));
    Map<TopicPartition, Long> live = offsets.at(offsets.partitions(LIVE_ONLY), OffsetSpec.latest());
    // Asked afterwards: a stream notes a gap before it commits past it.
    if (!offsets.unread(Topics.GAPS_GROUP, List.of(Topics.SKIPPED)).isEmpty()) {
      passed.keySet().removeIf(partition -> partition.topic().equals(Topics.RECEPTIONS));
    }
    passed.putAll(offsets.next(Topics.GAPS_GROUP, offsets.partitions(List.of(Topics.SKIPPED))));
    deleteBefore(offsets, passed, keep);
    deleteBefore(offsets, live, Collections.min(List.of(keep, Topics.LIVE_KEPT)));
    // Last, since the database may be what is down.
    deleteBefore(offsets, stored(Topics.HISTORY_GROUP, HistoryWriter.TOPICS), keep);
    Map<TopicPartition, Long> queued = stored(Topics.WEBHOOKS_GROUP, List.of(Topics.ALERTS));
    Map<TopicPartition, Long> alerts =
        new HashMap<>(stored(Topics.ALERT_LOG_GROUP, List.of(Topics.ALERTS)));
    alerts.replaceAll((partition, logged) -> Math.min(logged, queued.getOrDefault(partition, 0L)));
    deleteBefore(offsets, alerts, keep);
  }

  private Map<TopicPartition, Long> stored(String group, List<String> topics) {
    return new TopicPositions(group).read(sql, kafka.admin(), topics);
  }

  private void deleteBefore(Offsets offsets, Map<TopicPartition, Long> limits, Duration keep) {
    long nowMs = clock.millis();
    Map<TopicPartition, RecordsToDelete> deletions = new HashMap<>();
    Map<TopicPartition, Long> firsts = offsets.at(limits.keySet(), OffsetSpec.earliest());
    offsets
        .find(limits.keySet(), OffsetSpec.forTimestamp(Math.max(0, nowMs - keep.toMillis())))
        .forEach(
            (partition, young) -> {
              long limit = limits.getOrDefault(partition, 0L);
              boolean none = young.offset() < 0 || young.timestamp() > nowMs + MISDATED.toMillis();
              long before = none ? limit : Math.min(limit, young.offset());
              if (before > firsts.getOrDefault(partition, 0L)) {
                deletions.put(partition, RecordsToDelete.beforeOffset(before));
              }
            });
    KafkaClients.await(offsets.admin().deleteRecords(deletions).all());
  }
}
