package sorami.core.streams;

import java.util.List;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/** Tells when a reader of live records does better to jump to the present than to work up to it. */
public final class Behind {
  /** Half of the time for which a fix is live. */
  private static final long OLD_MS = 5000;

  /** Fewer than this are worked off in about a second. */
  private static final long MANY = 5000;

  /** A station may put many receptions into one record. */
  private static final long MANY_BYTES = 1 << 20;

  private Behind() {}

  /**
   * The offset at which a partition should go on after a poll, if it is not the next. It is that of
   * the newest record, so that the reader has something to commit.
   */
  public static <K, V> OptionalLong jumpTo(
      Consumer<K, V> consumer, TopicPartition partition, ConsumerRecords<K, V> polled, long nowMs) {
    List<ConsumerRecord<K, V>> records = polled.records(partition);
    ConsumerRecord<K, V> last = records.get(records.size() - 1);
    if (nowMs - last.timestamp() < OLD_MS) {
      return OptionalLong.empty();
    }
    long waiting = consumer.currentLag(partition).orElse(0);
    return waiting < MANY && (double) waiting * meanBytes(records) < MANY_BYTES
        ? OptionalLong.empty()
        : OptionalLong.of(last.offset() + waiting);
  }

  static double meanBytes(List<? extends ConsumerRecord<?, ?>> records) {
    return records.stream().mapToInt(ConsumerRecord::serializedValueSize).average().orElse(0);
  }
}
