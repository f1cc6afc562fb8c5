package sorami.tracking.operations.catchup;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import sorami.core.fix.Fixes;
import sorami.core.proto.Gap;
import sorami.core.wire.Deferral;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.kafka.GroupReader;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.RenewedConsumer;
import sorami.tracking.support.kafka.UnreadableRecords;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.picture.LiveDelay;

/**
 * Sends what the streams passed over on its way to history: receptions through the backlog, and
 * fixes with a mark that has their flights put through fusion.
 */
@Singleton
class GapFiller {
  /** It gives way while the live path is this late, but only for so long at each piece. */
  private static final long LIVE_LATE_MS = 1000;

  private static final int MOST_WAITS = 10;
  private static final long WAIT_MS = 300;

  /**
   * Ingest shares its time evenly with the backlog, and the delay that this causes is known only a
   * second later.
   */
  private static final long INGEST_REST_MS = 150;

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** More than ingest accepts, and little enough that the header always fits beside it. */
  private static final int MOST_BYTES = 16 << 10;

  private static final Set<String> SKIPPABLE =
      Set.of(Topics.RECEPTIONS, Topics.FIXES, Topics.AIRCRAFT_FIXES);

  private final KafkaClients kafka;
  private final LiveDelay live;
  private final Deferral deferral;
  private final RenewedConsumer source;

  GapFiller(KafkaClients kafka, LiveDelay live, Configuration config) {
    this.kafka = kafka;
    this.live = live;
    this.deferral = new Deferral(config.stationSecret());
    this.source = kafka.consumer(Map.of("max.poll.records", 5000));
  }

  void start(@Observes StartupEvent event, Workers workers, UnreadableRecords unreadable) {
    GroupReader<Gap> gaps =
        new GroupReader<>(kafka, unreadable, Topics.GAPS_GROUP, Topics.SKIPPED, GapFiller::parse);
    workers.start("gap filler", () -> gaps.next(this::fill)).inBackground();
  }

  private static Optional<Gap> parse(byte[] bytes) {
    return Protos.parse(Gap.parser(), bytes)
        .filter(
            gap ->
                SKIPPABLE.contains(gap.getTopic())
                    && gap.getPartition() >= 0
                    && gap.getFromOffset() >= 0);
  }

  private void fill(Gap gap) {
    for (int n = 0; n < MOST_WAITS && live.ms().orElse(0) > LIVE_LATE_MS; n++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WAIT_MS));
    }
    Producer<String, byte[]> producer = kafka.producer();
    List<Future<?>> sent = new ArrayList<>();
    source.run(
        consumer ->
            read(
                consumer,
                gap,
                record -> onward(record).ifPresent(next -> sent.add(producer.send(next)))));
    sent.forEach(KafkaClients::await);
    if (gap.getTopic().equals(Topics.RECEPTIONS)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(INGEST_REST_MS));
    }
  }

  /**
   * Hands records over as they come, since they may be large. What the topic no longer holds is
   * left out.
   */
  private static void read(
      KafkaConsumer<String, byte[]> consumer,
      Gap gap,
      Consumer<ConsumerRecord<String, byte[]>> handler) {
    TopicPartition partition = new TopicPartition(gap.getTopic(), gap.getPartition());
    consumer.assign(List.of(partition));
    long to =
        Math.min(
            gap.getToOffset(), consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L));
    consumer.seek(partition, gap.getFromOffset());

    long endNs = System.nanoTime() + PATIENCE.toNanos();
    while (consumer.position(partition) < to) {
      if (System.nanoTime() - endNs > 0) {
        throw new KafkaException("a gap cannot be read");
      }
      for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
        endNs = System.nanoTime() + PATIENCE.toNanos();
        if (record.offset() < to) {
          handler.accept(record);
        }
      }
    }
  }

  private Optional<ProducerRecord<String, byte[]>> onward(ConsumerRecord<String, byte[]> record) {
    if (!record.topic().equals(Topics.RECEPTIONS)) {
      return Fixes.parse(record.value())
          .map(
              fix ->
                  new ProducerRecord<>(
                      Topics.HISTORY,
                      fix.getTransmitter(),
                      fix.toBuilder().setSkipped(true).build().toByteArray()));
    }
    byte[] whole = requireNonNullElse(record.value(), new byte[0]);
    byte[] value = Arrays.copyOf(whole, Math.min(whole.length, MOST_BYTES));
    String key = requireNonNullElse(record.key(), "");
    ProducerRecord<String, byte[]> deferred =
        new ProducerRecord<>(
            Topics.BACKLOG, key.substring(0, Math.min(key.length(), MOST_BYTES)), value);
    deferred.headers().add(Deferral.HEADER, deferral.header(record.timestamp(), value));
    return Optional.of(deferred);
  }
}
