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

  /** Each takes one of the twelve connections to the database. */
  private static final int MOST_BY_CORES = 4;

  void start(
      @Observes StartupEvent event,
      Workers workers,
      HistoryStore historyStore,
      TopicCopier.Services services,
      MeterRegistry meters) {
    Counter stored = meters.counter("sorami.history.fixes");
    // Each is a member of the group, and is given partitions of its own.
    for (int n = byCores(); n > 0; n--) {
      TopicCopier<Fix> copier =
          new TopicCopier<>(services, Topics.HISTORY_GROUP, TOPICS, BATCH_TIME, Fixes::parse);
      workers
          .start(
              WORKER, () -> copier.nextInPieces(historyStore::store).ifPresent(stored::increment))
          .inBackground();
    }
  }

  private static int byCores() {
    return Math.max(1, Math.min(MOST_BY_CORES, Runtime.getRuntime().availableProcessors() / 2));
  }
}
