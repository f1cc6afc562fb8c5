package sorami.tracking.support.kafka;

import com.google.protobuf.Message;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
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
import sorami.core.streams.KeySlices;
import sorami.tracking.support.sql.DatabaseRewinds;
import sorami.tracking.support.sql.Sql;

/**
 * Copies topics into the database, a batch to a transaction. Its position is stored in the same
 * transaction, so whatever a failover or restore takes from the database is copied again.
 */
public final class TopicCopier<T extends Message> {
  private static final int BATCH_BYTES = 16 << 20;

  /**
   * A longer batch costs less for each record, so each of this many records a second adds the batch
   * time once more, up to a limit.
   */
  private static final int BUSY_PER_S = 4000;

  private static final int MOST_BATCH_TIMES = 10;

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

  private final Services services;
  private final RenewedConsumer source;
  private final TopicPositions positions;
  private final List<String> topics;
  private final Duration batchTime;
  private final Function<byte[], Optional<T>> parser;

  /** What the database should say of this replica's partitions. Null until it has been asked. */
  private @Nullable Map<TopicPartition, OffsetAndMetadata> expected;

  /** Kept until it is written, so a batch that fails is tried again. */
  private @Nullable CopiedBatch<T> pending;

  private double perS;
  private long gatheredNs = System.nanoTime();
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
                5000,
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
    return nextInPieces(
        (sql, pieces) -> {
          List<T> all = new ArrayList<>();
          pieces.forEach(all::addAll);
          return writer.apply(sql, all);
        });
  }

  /**
   * The same, for batches that are too large to parse at once. The pieces go by rising {@link
   * KeySlices slice}.
   */
  public <R> Optional<R> nextInPieces(BiFunction<Sql, Iterable<List<T>>, R> writer) {
    CopiedBatch<T> batch = pending == null ? gather() : pending;
    Map<TopicPartition, OffsetAndMetadata> before = expected;
    if (before == null || (batch.next.isEmpty() && System.nanoTime() - checkedNs < IDLE_CHECK_NS)) {
      return Optional.empty();
    }
    pending = batch;
    Optional<R> result;
    try {
      result = Sql.inTransaction(services.pool, sql -> write(sql, before, batch, writer));
    } catch (RuntimeException e) {
      if (!FaultyRecords.areCauseOf(e) || !setFaultyAside(batch, writer)) {
        throw e;
      }
      return Optional.empty();
    }
    pending = null;
    checkedNs = System.nanoTime();

    before.putAll(batch.next);
    if (expected != null && !batch.next.isEmpty()) {
      source.run(consumer -> mirror(consumer, batch.next));
    }
    return result;
  }

  private <R> Optional<R> write(
      Sql sql,
      Map<TopicPartition, OffsetAndMetadata> before,
      CopiedBatch<T> batch,
      BiFunction<Sql, Iterable<List<T>>, R> writer) {
    if (!positions.lock(sql, before.keySet()).equals(before)) {
      // The database has gone back, or another replica has had one of these partitions.
      expected = null;
      return Optional.empty();
    }
    positions.move(sql, batch.next);
    return batch.size() == 0 ? Optional.empty() : Optional.of(writer.apply(sql, batch));
  }

  private <R> boolean setFaultyAside(
      CopiedBatch<T> batch, BiFunction<Sql, Iterable<List<T>>, R> writer) {
    Set<T> faulty = new HashSet<>();
    for (List<T> piece : batch) {
      faulty.addAll(
          FaultyRecords.among(
              piece,
              some -> Sql.inTransaction(services.pool, sql -> writer.apply(sql, List.of(some)))));
    }
    batch.setAside(faulty);
    return !faulty.isEmpty();
  }

  private CopiedBatch<T> gather() {
    try {
      return source.use(this::gather);
    } catch (RuntimeException | Error e) {
      // The consumer may have moved past records that are in no batch.
      expected = null;
      throw e;
    }
  }

  private CopiedBatch<T> gather(KafkaConsumer<String, byte[]> consumer) {
    if (consumer.subscription().isEmpty()) {
      expected = null;
      consumer.subscribe(topics, new ForgetPositions());
    }
    if (expected == null) {
      expected = seekToPositions(consumer);
    }
    CopiedBatch<T> batch = new CopiedBatch<>(parser, services.unreadable);
    long endNs =
        System.nanoTime()
            + (long) (batchTime.toNanos() * Math.min(MOST_BATCH_TIMES, 1 + perS / BUSY_PER_S));
    for (long leftNs;
        expected != null
            && batch.bytes() < BATCH_BYTES
            && (leftNs = endNs - System.nanoTime()) > 0; ) {
      ConsumerRecords<String, byte[]> records =
          consumer.poll(Duration.ofNanos(Math.min(leftNs, batchTime.toNanos())));
      batch.add(records);
      if (records.isEmpty()) {
        break;
      }
    }
    long nowNs = System.nanoTime();
    perS = batch.size() * 1e9 / (nowNs - gatheredNs);
    gatheredNs = nowNs;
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
