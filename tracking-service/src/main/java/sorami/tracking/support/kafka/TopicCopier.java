package sorami.tracking.support.kafka;

import com.google.protobuf.Message;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.sql.DatabaseRewinds;
import sorami.tracking.support.sql.Sql;

/**
 * Copies topics into the database, a batch to a transaction. Its position is stored in the same
 * transaction, so whatever a failover or restore takes from the database is copied again.
 */
public final class TopicCopier<T extends Message> {
  private static final int BATCH_SIZE = 30_000;

  /**
   * After a batch of this size the next is gathered for longer, since a larger one costs less for
   * each record.
   */
  private static final int BUSY_SIZE = 2000;

  private static final int BUSY_FACTOR = 3;

  /** With nothing to write, this is how often it looks whether the database has gone back. */
  private static final long IDLE_CHECK_NS = TimeUnit.SECONDS.toNanos(5);

  /** What a copier needs of the service. */
  @Singleton
  public static class Services {
    final KafkaClients kafka;
    final Pool pool;
    final UnreadableRecords unreadable;
    final DatabaseRewinds rewinds;

    Services(KafkaClients kafka, Pool pool, UnreadableRecords unreadable, DatabaseRewinds rewinds) {
      this.kafka = kafka;
      this.pool = pool;
      this.unreadable = unreadable;
      this.rewinds = rewinds;
    }
  }

  /** Bytes cost the garbage collector far less than what they parse to. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Unread(String topic, byte @Nullable [] value) {}

  private record Batch<T>(List<T> items, Map<TopicPartition, OffsetAndMetadata> next) {}

  private final Services services;
  private final RenewedConsumer source;
  private final TopicPositions positions;
  private final List<String> topics;
  private final Duration batchTime;
  private final Function<byte[], Optional<T>> parser;

  /** What the database should say of this replica's partitions. Null until it has been asked. */
  private @Nullable Map<TopicPartition, OffsetAndMetadata> expected;

  /** Kept until it is written, so a batch that fails is tried again. */
  private @Nullable Batch<T> pending;

  private boolean busy;
  private long checkedNs = System.nanoTime();

  public TopicCopier(
      Services services,
      String group,
      List<String> topics,
      Duration batchTime,
      Function<byte[], Optional<T>> parser) {
    this.services = services;
    this.source =
        services.kafka.consumer(
            Map.of(
                "group.id",
                group,
                "max.poll.records",
                BATCH_SIZE,
                "fetch.min.bytes",
                256 << 10,
                "fetch.max.wait.ms",
                (int) batchTime.toMillis() / 2));
    this.positions = new TopicPositions(group);
    this.topics = topics;
    this.batchTime = batchTime;
    this.parser = parser;
  }

  /** Copies one batch, and returns what the writer said of it. The writer must be idempotent. */
  public <R> Optional<R> next(BiFunction<Sql, List<T>, R> writer) {
    Batch<T> batch = pending == null ? gather() : pending;
    Map<TopicPartition, OffsetAndMetadata> before = expected;
    if (before == null
        || (batch.next().isEmpty() && System.nanoTime() - checkedNs < IDLE_CHECK_NS)) {
      return Optional.empty();
    }
    pending = batch;
    Optional<R> result;
    try {
      result = Sql.inTransaction(services.pool, sql -> write(sql, before, batch, writer));
    } catch (RuntimeException e) {
      if (!FaultyRecords.areCauseOf(e) || !setFaultyAside(batch.items(), writer)) {
        throw e;
      }
      return Optional.empty();
    }
    pending = null;
    checkedNs = System.nanoTime();
    busy = batch.items().size() > BUSY_SIZE;
    before.putAll(batch.next());
    if (expected != null && !batch.next().isEmpty()) {
      source.run(consumer -> mirror(consumer, batch.next()));
    }
    return result;
  }

  private <R> Optional<R> write(
      Sql sql,
      Map<TopicPartition, OffsetAndMetadata> before,
      Batch<T> batch,
      BiFunction<Sql, List<T>, R> writer) {
    if (!positions.lock(sql, before.keySet()).equals(before)) {
      // The database has gone back, or another replica has had one of these partitions.
      expected = null;
      return Optional.empty();
    }
    positions.move(sql, batch.next());
    return batch.items().isEmpty()
        ? Optional.empty()
        : Optional.of(writer.apply(sql, batch.items()));
  }

  private <R> boolean setFaultyAside(List<T> items, BiFunction<Sql, List<T>, R> writer) {
    List<T> faulty =
        FaultyRecords.among(
            items, some -> Sql.inTransaction(services.pool, sql -> writer.apply(sql, some)));
    faulty.forEach(item -> services.unreadable.setAside(topics.get(0), item.toByteArray()));
    return items.removeAll(faulty);
  }

  private Batch<T> gather() {
    try {
      return source.use(this::gather);
    } catch (RuntimeException | Error e) {
      // The consumer may have moved past records that are in no batch.
      expected = null;
      throw e;
    }
  }

  private Batch<T> gather(KafkaConsumer<String, byte[]> consumer) {
    if (consumer.subscription().isEmpty()) {
      expected = null;
      consumer.subscribe(topics, new ForgetPositions());
    }
    if (expected == null) {
      expected = seekToPositions(consumer);
    }
    List<Unread> unread = new ArrayList<>();
    Batch<T> batch = new Batch<>(new ArrayList<>(), new HashMap<>());
    long endNs = System.nanoTime() + batchTime.toNanos() * (busy ? BUSY_FACTOR : 1);
    for (long leftNs;
        expected != null
            && unread.size() < BATCH_SIZE
            && (leftNs = endNs - System.nanoTime()) > 0; ) {
      ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofNanos(leftNs));
      records.forEach(record -> unread.add(new Unread(record.topic(), record.value())));
      records
          .nextOffsets()
          .forEach(
              (partition, next) ->
                  batch
                      .next()
                      .put(partition, TopicPositions.at(next.offset(), next.leaderEpoch())));
    }
    if (expected != null) {
      for (Unread record : unread) {
        Optional.ofNullable(record.value())
            .flatMap(parser)
            .ifPresentOrElse(
                batch.items()::add,
                () -> services.unreadable.setAside(record.topic(), record.value()));
      }
    }
    return batch;
  }

  private Map<TopicPartition, OffsetAndMetadata> seekToPositions(
      KafkaConsumer<String, byte[]> consumer) {
    Set<TopicPartition> own = consumer.assignment();
    if (own.isEmpty()) {
      return new HashMap<>();
    }
    Map<TopicPartition, OffsetAndMetadata> mirrored = consumer.committed(own);
    Sql sql = new Sql(services.pool);
    positions.addMissing(sql, services.kafka.admin(), own, mirrored);
    Map<TopicPartition, OffsetAndMetadata> stored = positions.lock(sql, own);
    if (stored.entrySet().stream()
        .anyMatch(
            position ->
                hasGoneBack(position.getValue().offset(), mirrored.get(position.getKey())))) {
      services.rewinds.note();
    }
    stored.forEach(consumer::seek);
    mirror(consumer, stored);
    return stored;
  }

  private static boolean hasGoneBack(long stored, @Nullable OffsetAndMetadata mirrored) {
    return mirrored != null
        && mirrored.metadata().equals(TopicPositions.MIRROR)
        && stored < mirrored.offset();
  }

  private static void mirror(
      KafkaConsumer<String, byte[]> consumer, Map<TopicPartition, OffsetAndMetadata> next) {
    consumer.commitAsync(Map.copyOf(next), (committed, failure) -> {});
  }

  private final class ForgetPositions implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      expected = null;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      expected = null;
    }
  }
}
