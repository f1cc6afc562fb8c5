package sorami.tracking.history;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import sorami.core.fix.Fixes;
import sorami.core.proto.Fix;
import sorami.core.wire.Topics;
import sorami.tracking.plumbing.KafkaClients;
import sorami.tracking.plumbing.Worker;

/** Moves fixes from Kafka to PostgreSQL in batches. An offset is committed after its batch. */
@Singleton
class HistoryWriter {
  /** Long enough that most copies of a burst meet in one batch and make one write. */
  private static final Duration BATCH_TIME = Duration.ofMillis(400);

  private static final int BATCH_SIZE = 20_000;

  private final Archive archive;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Worker worker = new Worker("history writer", this::writeBatch);
  private final Counter stored;
  private final Counter unreadable;

  /** Kept until it is stored, so a batch that fails is tried again. */
  private final List<Fix> batch = new ArrayList<>();

  HistoryWriter(Archive archive, KafkaClients kafka, MeterRegistry meters) {
    this.archive = archive;
    this.consumer =
        kafka.consumer(
            Map.of(
                "group.id",
                Topics.PREFIX + "history",
                "max.poll.records",
                BATCH_SIZE,
                "fetch.min.bytes",
                256 << 10,
                "fetch.max.wait.ms",
                (int) BATCH_TIME.toMillis() / 2));
    this.stored = meters.counter("sorami.history.fixes");
    this.unreadable = meters.counter("sorami.unreadable.records", "reader", "history");
  }

  void start(@Observes StartupEvent event) {
    consumer.subscribe(List.of(Topics.FIXES, Topics.HISTORY));
    worker.start();
  }

  void stop(@Observes ShutdownEvent event) {
    worker.stop();
  }

  private void writeBatch() {
    long endNs = System.nanoTime() + BATCH_TIME.toNanos();
    boolean polled = !batch.isEmpty();
    for (long leftNs; batch.size() < BATCH_SIZE && (leftNs = endNs - System.nanoTime()) > 0; ) {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofNanos(leftNs))) {
        polled = true;
        Fixes.parse(record.value()).ifPresentOrElse(batch::add, unreadable::increment);
      }
    }
    if (!batch.isEmpty()) {
      stored.increment(archive.store(batch));
      batch.clear();
    }
    if (polled) {
      consumer.commitSync(Duration.ofSeconds(10));
    }
  }
}
