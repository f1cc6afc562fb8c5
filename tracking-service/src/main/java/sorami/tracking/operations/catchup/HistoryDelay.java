package sorami.tracking.operations.catchup;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import sorami.core.wire.Topics;
import sorami.tracking.records.history.HistoryWriter;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.Offsets;
import sorami.tracking.support.kafka.RenewedConsumer;
import sorami.tracking.support.threads.Workers;

/**
 * The age of the oldest record in Kafka that is still on its way to history, on whichever replica.
 */
@Singleton
public class HistoryDelay {
  private static final long EVERY_MS = 5000;
  private static final Duration READING = Duration.ofSeconds(3);

  private final KafkaClients kafka;
  private final RenewedConsumer source;
  private final Clock clock;
  private volatile OptionalLong ms = OptionalLong.empty();

  HistoryDelay(KafkaClients kafka, Clock clock) {
    this.kafka = kafka;
    this.source =
        kafka.consumer(
            Map.of(
                "max.partition.fetch.bytes",
                16 << 10,
                "max.poll.records",
                1,
                "fetch.max.wait.ms",
                50));
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("history's delay meter", this::measure);
  }

  /** Empty while the broker cannot be asked. */
  public OptionalLong ms() {
    return ms;
  }

  private void measure() throws InterruptedException {
    OptionalLong measured = OptionalLong.empty();
    try {
      long nowMs = clock.millis();
      Offsets offsets = new Offsets(kafka.admin());
      Map<TopicPartition, Long> unread = offsets.unread(Topics.INGEST_GROUP, Topics.UPLINK);
      unread.putAll(offsets.unread(Topics.GAPS_GROUP, List.of(Topics.SKIPPED)));
      unread.putAll(offsets.unread(Topics.HISTORY_GROUP, HistoryWriter.TOPICS));
      measured = OptionalLong.of(source.use(consumer -> oldestMs(consumer, unread, nowMs)));
    } finally {
      ms = measured;
    }
    Thread.sleep(EVERY_MS);
  }

  private static long oldestMs(
      KafkaConsumer<String, byte[]> consumer, Map<TopicPartition, Long> unread, long nowMs) {
    consumer.assign(unread.keySet());
    consumer.resume(unread.keySet());
    unread.forEach(consumer::seek);
    long oldestMs = 0;
    long endNs = System.nanoTime() + READING.toNanos();
    while (consumer.paused().size() < unread.size() && System.nanoTime() - endNs < 0) {
      ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(200));
      consumer.pause(records.partitions());
      for (ConsumerRecord<String, byte[]> record : records) {
        oldestMs = Math.max(oldestMs, nowMs - record.timestamp());
      }
    }
    return oldestMs;
  }
}
