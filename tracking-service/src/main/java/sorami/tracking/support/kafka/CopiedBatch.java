package sorami.tracking.support.kafka;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import sorami.core.streams.KeySlices;

/**
 * The records of one transaction. They are parsed a piece at a time, since bytes cost the garbage
 * collector far less than what they parse to. The records of one key stay together and in order.
 */
final class CopiedBatch<T extends Message> implements Iterable<List<T>> {
  private static final int PIECE = 4000;

  /** Where each partition goes on. */
  final Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();

  private final Function<byte[], Optional<T>> parser;
  private final UnreadableRecords unreadable;
  private final Map<Integer, HeldRecords> slices = new HashMap<>();
  private final List<String> topics = new ArrayList<>();
  private int size;
  private long bytes;

  CopiedBatch(Function<byte[], Optional<T>> parser, UnreadableRecords unreadable) {
    this.parser = parser;
    this.unreadable = unreadable;
  }

  void add(ConsumerRecords<String, byte[]> records) {
    for (TopicPartition partition : records.partitions()) {
      if (!topics.contains(partition.topic())) {
        topics.add(partition.topic());
      }
      int topic = topics.indexOf(partition.topic());
      for (ConsumerRecord<String, byte[]> record : records.records(partition)) {
        slices
            .computeIfAbsent(
                KeySlices.of(requireNonNullElse(record.key(), "")), slice -> new HeldRecords())
            .add(topic, record.value());
        bytes += record.serializedValueSize();
      }
    }
    size += records.count();
    records
        .nextOffsets()
        .forEach(
            (partition, to) ->
                next.put(partition, TopicPositions.at(to.offset(), to.leaderEpoch())));
  }

  int size() {
    return size;
  }

  long bytes() {
    return bytes;
  }

  /**
   * By rising {@link KeySlices slice}. A record that cannot be read is set aside when it is first
   * met.
   */
  @Override
  public Iterator<List<T>> iterator() {
    Iterator<HeldRecords> rest = new TreeMap<>(slices).values().iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rest.hasNext();
      }

      @Override
      public List<T> next() {
        List<T> piece = new ArrayList<>();
        do {
          rest.next().sift((topic, value) -> read(topic, value, piece));
        } while (rest.hasNext() && piece.size() < PIECE);
        return piece;
      }
    };
  }

  /** Sets aside the records that these were read from. */
  void setAside(Set<T> faulty) {
    for (HeldRecords slice : slices.values()) {
      slice.sift(
          (topic, value) -> {
            boolean found = parse(value).filter(faulty::contains).isPresent();
            if (found) {
              unreadable.setAside(topics.get(topic), value);
            }
            return !found;
          });
    }
  }

  private boolean read(int topic, byte @Nullable [] value, List<T> piece) {
    Optional<T> item = parse(value);
    item.ifPresentOrElse(piece::add, () -> unreadable.setAside(topics.get(topic), value));
    return item.isPresent();
  }

  private Optional<T> parse(byte @Nullable [] value) {
    return Optional.ofNullable(value).flatMap(parser);
  }
}
