package sorami.core.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import sorami.core.proto.Gap;
import sorami.core.wire.Topics;

/**
 * Moves a stream that has fallen behind on to the present. What it passes over is first noted on a
 * topic, from which tracking-service fills in history. If that fails, nothing is passed over.
 */
final class Skipper {
  private static final System.Logger LOG = System.getLogger(Skipper.class.getName());

  /** A gap is noted in pieces, each of which is filled in and committed by itself. */
  private static final int PIECE = 5000;

  /** A larger record is a batch, which may hold hundreds of receptions. */
  private static final int SINGLE_BYTES = 512;

  private static final int BATCHES_PIECE_BYTES = 256 << 10;

  /**
   * What is old this soon after a jump was old when it came, so a further jump would gain nothing.
   */
  private static final long BETWEEN_JUMPS_NS = TimeUnit.SECONDS.toNanos(3);

  private static final long REST_NS = TimeUnit.SECONDS.toNanos(10);

  private final Set<String> liveTopics;
  private final Supplier<Producer<byte[], byte[]>> producers;
  private final Clock clock;
  private final MeterRegistry meters;
  private final Map<TopicPartition, Long> jumpedNs = new HashMap<>();
  private long failedNs = System.nanoTime() - REST_NS;

  Skipper(
      Set<String> liveTopics,
      Supplier<Producer<byte[], byte[]>> producers,
      Clock clock,
      MeterRegistry meters) {
    this.liveTopics = liveTopics;
    this.producers = producers;
    this.clock = clock;
    this.meters = meters;
  }

  void afterPoll(Consumer<byte[], byte[]> consumer, ConsumerRecords<byte[], byte[]> polled) {
    for (TopicPartition partition : polled.partitions()) {
      if (liveTopics.contains(partition.topic()) && hasRested(partition)) {
        Behind.jumpTo(consumer, partition, polled, clock.millis())
            .ifPresent(to -> jump(consumer, partition, polled.records(partition), to));
      }
    }
  }

  private boolean hasRested(TopicPartition partition) {
    Long lastNs = jumpedNs.get(partition);
    return System.nanoTime() - failedNs >= REST_NS
        && (lastNs == null || System.nanoTime() - lastNs >= BETWEEN_JUMPS_NS);
  }

  private void jump(
      Consumer<byte[], byte[]> consumer,
      TopicPartition partition,
      List<ConsumerRecord<byte[], byte[]>> taken,
      long to) {
    ConsumerRecord<byte[], byte[]> last = taken.get(taken.size() - 1);
    double meanBytes = Behind.meanBytes(taken);
    int piece =
        meanBytes <= SINGLE_BYTES ? PIECE : (int) Math.ceil(BATCHES_PIECE_BYTES / meanBytes);
    Gap.Builder gap =
        Gap.newBuilder().setTopic(partition.topic()).setPartition(partition.partition());
    try (Producer<byte[], byte[]> producer = producers.get()) {
      List<Future<?>> sent = new ArrayList<>();
      for (long from = last.offset() + 1;
          from < to && sent.stream().limit(1).noneMatch(Skipper::hasFailed);
          from += piece) {
        byte[] value =
            gap.setFromOffset(from).setToOffset(Math.min(to, from + piece)).build().toByteArray();
        // Stamped with the age of what it stands for, which history's delay goes by.
        sent.add(
            producer.send(
                new ProducerRecord<>(
                    Topics.SKIPPED,
                    null,
                    last.timestamp(),
                    partition.toString().getBytes(UTF_8),
                    value)));
      }
      if (sent.stream().anyMatch(Skipper::hasFailed)) {
        failedNs = System.nanoTime();
        LOG.log(
            System.Logger.Level.WARNING,
            "The stream is behind, and cannot write to " + Topics.SKIPPED);
        return;
      }
    }
    consumer.seek(partition, to);
    jumpedNs.put(partition, System.nanoTime());
    meters
        .counter("sorami.skipped.records", "topic", partition.topic())
        .increment((double) (to - last.offset() - 1));
  }

  /** Waits for the broker. */
  private static boolean hasFailed(Future<?> sent) {
    try {
      sent.get();
      return false;
    } catch (ExecutionException e) {
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
