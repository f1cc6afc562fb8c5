package sorami.tracking.records.history;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import sorami.core.fix.Fixes;
import sorami.core.proto.Fix;
import sorami.core.wire.Topics;
import sorami.tracking.support.kafka.TopicCopier;
import sorami.tracking.support.threads.Workers;

/** Moves fixes from Kafka to PostgreSQL. */
@Singleton
public class HistoryWriter {
  public static final String WORKER = "history writer";
  public static final List<String> TOPICS = List.of(Topics.FIXES, Topics.HISTORY);

  /** Long enough that most copies of a burst meet in one batch and make one write. */
  private static final Duration BATCH_TIME = Duration.ofMillis(400);

  void start(
      @Observes StartupEvent event,
      Workers workers,
      HistoryStore historyStore,
      TopicCopier.Services services,
      MeterRegistry meters) {
    TopicCopier<Fix> copier =
        new TopicCopier<>(services, Topics.HISTORY_GROUP, TOPICS, BATCH_TIME, Fixes::parse);
    Counter stored = meters.counter("sorami.history.fixes");
    workers
        .start(WORKER, () -> copier.next(historyStore::store).ifPresent(stored::increment))
        .inBackground();
  }
}
