package sorami.tracking.support.kafka;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import sorami.core.streams.Behind;

/** Reads all of a topic for this replica alone, starting a while back. */
public final class TopicFollower implements AutoCloseable {
  private static final long PASSING_NS = TimeUnit.SECONDS.toNanos(2);

  private final RenewedConsumer source;
  private final String topic;
  private final Instant since;
  private final Map<TopicPartition, Long> backlog = new HashMap<>();

  /** Where a new consumer goes on. */
  private final Map<TopicPartition, Long> next = new HashMap<>();

  private volatile boolean caughtUp;
  private @Nullable Clock clock;
  private Set<Integer> leftOut = Set.of();
  private volatile boolean allLeftOut;

  /** Where the partitions that are left out ended when that was last asked. */
  private Map<TopicPartition, Long> passed = Map.of();

  private long passedNs = System.nanoTime();

  public TopicFollower(KafkaClients kafka, String topic, Instant since) {
    this.source = kafka.consumer(Map.of("max.poll.records", 5000));
    this.topic = topic;
    this.since = since;
  }

  /**
   * Starts at the end. By time it might not: after a step back, the present is in the topic twice.
   */
  public static TopicFollower fromNow(KafkaClients kafka, String topic) {
    return new TopicFollower(kafka, topic, Instant.ofEpochMilli(Long.MAX_VALUE));
  }

  /** Lets it pass over records, for good, when it has fallen far behind this clock. */
  public TopicFollower stayingCurrent(Clock by) {
    clock = by;
    return this;
  }

  /** Has it not read some partitions, for as long as they are in this set. */
  public TopicFollower leavingOut(Set<Integer> partitions) {
    leftOut = partitions;
    return this;
  }

  public boolean leavesOutAll() {
    return allLeftOut;
  }

  /** Whether everything that the topic held at the start has been handed over. */
  public boolean isCaughtUp() {
    return caughtUp;
  }

  /** Hands over what arrives within the wait. For one thread only. */
  public void poll(Duration wait, Consumer<ConsumerRecord<String, byte[]>> handler) {
    source.use(consumer -> fetch(consumer, wait)).forEach(handler);
    backlog.entrySet().removeIf(end -> next.getOrDefault(end.getKey(), 0L) >= end.getValue());
    caughtUp = caughtUp || backlog.isEmpty();
  }

  @Override
  public void close() {
    source.close();
  }

  private ConsumerRecords<String, byte[]> fetch(
      KafkaConsumer<String, byte[]> consumer, Duration wait) {
    int count = consumer.partitionsFor(topic).size();
    if (count == 0) {
      throw new KafkaException("there is no topic " + topic);
    }
    if (count != consumer.assignment().size()) {
      assign(
          consumer, IntStream.range(0, count).mapToObj(n -> new TopicPartition(topic, n)).toList());
    }
    leaveOut(consumer);
    ConsumerRecords<String, byte[]> records = consumer.poll(wait);
    records.nextOffsets().forEach((partition, offset) -> next.put(partition, offset.offset()));
    Clock current = clock;
    if (current != null) {
      for (TopicPartition partition : records.partitions()) {
        Behind.jumpTo(consumer, partition, records, current.millis())
            .ifPresent(to -> consumer.seek(partition, to));
      }
    }
    return records;
  }

  /** It keeps a few seconds behind their ends, so as to miss nothing when one is wanted again. */
  private void leaveOut(KafkaConsumer<String, byte[]> consumer) {
    Set<Integer> now = Set.copyOf(leftOut);
    List<TopicPartition> unwanted =
        consumer.assignment().stream()
            .filter(partition -> now.contains(partition.partition()))
            .toList();
    // With more writers than partitions, each partition also has what others write.
    if (unwanted.size() < now.size()) {
      unwanted = List.of();
    }
    consumer.resume(consumer.paused());
    consumer.pause(unwanted);
    allLeftOut = unwanted.size() == consumer.assignment().size();
    if (System.nanoTime() - passedNs > PASSING_NS) {
      for (TopicPartition partition : unwanted) {
        consumer.seek(
            partition, next.merge(partition, passed.getOrDefault(partition, 0L), Math::max));
      }
      passed = unwanted.isEmpty() ? Map.of() : consumer.endOffsets(unwanted);
      passedNs = System.nanoTime();
    }
  }

  private void assign(KafkaConsumer<String, byte[]> consumer, List<TopicPartition> all) {
    List<TopicPartition> added =
        all.stream().filter(partition -> !next.containsKey(partition)).toList();
    consumer.assign(all);
    Map<TopicPartition, Long> ends = consumer.endOffsets(added);
    Map<TopicPartition, OffsetAndTimestamp> starts =
        consumer.offsetsForTimes(
            added.stream()
                .collect(Collectors.toMap(p -> p, p -> Math.max(0, since.toEpochMilli()))));
    ends.forEach(
        (partition, end) -> {
          OffsetAndTimestamp start = starts.get(partition);
          next.put(partition, start == null ? end : start.offset());
        });
    backlog.putAll(ends);
    next.forEach(consumer::seek);
  }
}
