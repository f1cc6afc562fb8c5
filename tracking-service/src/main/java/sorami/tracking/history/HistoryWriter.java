package sorami.tracking.history;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import sorami.core.fix.Fixes;
import sorami.core.proto.Fix;
import sorami.core.wire.Topics;
import sorami.tracking.plumbing.BatchReader;
import sorami.tracking.plumbing.KafkaClients;
import sorami.tracking.plumbing.Unreadable;
import sorami.tracking.plumbing.Worker;

/** Moves fixes from Kafka to PostgreSQL. */
@Singleton
class HistoryWriter {
  /** Long enough that most copies of a burst meet in one batch and make one write. */
  private static final Duration BATCH_TIME = Duration.ofMillis(400);

  private final Worker worker;

  HistoryWriter(
      Archive archive,
      Reviewer reviewer,
      KafkaClients kafka,
      Unreadable unreadable,
      MeterRegistry meters) {
    BatchReader<Fix> reader =
        new BatchReader<>(
            kafka,
            unreadable,
            "history",
            List.of(Topics.FIXES, Topics.HISTORY),
            BATCH_TIME,
            Fixes::parse);
    Counter stored = meters.counter("sorami.history.fixes");
    this.worker =
        new Worker(
                "history writer",
                () ->
                    reader.next(
                        batch -> {
                          List<StoredFix> added = archive.store(batch);
                          stored.increment(added.size());
                          reviewer.note(added);
                        }))
            .inBackground();
  }

  void start(@Observes StartupEvent event) {
    worker.start();
  }

  void stop(@Observes ShutdownEvent event) {
    worker.stop();
  }
}
