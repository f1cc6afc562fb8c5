package sorami.core.streams;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;
import sorami.core.clock.FadingRate;

/**
 * Kafka clients for a stream that is quick when quiet and cheap when busy. A request costs the
 * broker about the same whatever it holds, so results linger to fill one. Those that somebody waits
 * for go as soon as the input has been worked off, and when there are many, at intervals.
 */
final class AdaptiveClients implements KafkaClientSupplier {
  private static final int LINGER_MS = 200;
  private static final int BATCH_BYTES = 128 << 10;

  /** Each of this many records a second adds a millisecond to the interval, up to a limit. */
  private static final int PER_S_FOR_EACH_MS = 500;

  private static final int MOST_INTERVAL_MS = 20;

  /** What one stream thread has sent. */
  private static final class Sent {
    /** The producer, while it holds a record that is awaited. */
    @Nullable Producer<byte[], byte[]> awaitedIn;

    final FadingRate records = new FadingRate();
    long flushedNs = System.nanoTime();

    /** Returns how long a poll may wait before a flush is due. */
    Duration flushIfDue(Duration timeout) {
      long nowNs = System.nanoTime();
      double perS = records.perS(TimeUnit.NANOSECONDS.toMillis(nowNs));
      if (awaitedIn == null) {
        return timeout;
      }
      long leftMs =
          Math.min(MOST_INTERVAL_MS, (long) perS / PER_S_FOR_EACH_MS)
              - TimeUnit.NANOSECONDS.toMillis(nowNs - flushedNs);
      if (leftMs > 0) {
        return Duration.ofMillis(Math.min(leftMs, timeout.toMillis()));
      }
      flushedNs = nowNs;
      awaitedIn.flush();
      awaitedIn = null;
      return timeout;
    }
  }

  private static final ThreadLocal<Sent> SENT = ThreadLocal.withInitial(Sent::new);

  private final List<Consumer<?, ?>> consumers = new CopyOnWriteArrayList<>();
  private final List<Producer<?, ?>> producers = new CopyOnWriteArrayList<>();
  private volatile @Nullable Admin admin;
  private volatile long polledNs = System.nanoTime();

  private final Skipper skipper;

  private final Predicate<String> awaited;

  AdaptiveClients(Skipper skipper, Predicate<String> awaited) {
    this.awaited = awaited;
    this.skipper = skipper;
  }

  /** How long ago the stream last asked for records. */
  Duration sinceLastPoll() {
    return Duration.ofNanos(System.nanoTime() - polledNs);
  }

  Optional<Admin> admin() {
    return Optional.ofNullable(admin);
  }

  /** Ends polls whose time-out a clock step has put off. */
  void wakeUp() {
    consumers.forEach(Consumer::wakeup);
  }

  /** Fails what is unsent. Its input is then not committed, and is read again. */
  void abort() {
    wakeUp();
    producers.forEach(producer -> producer.close(Duration.ZERO));
    admin().ifPresent(made -> made.close(Duration.ZERO));
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> settings) {
    Map<String, Object> lingering = new HashMap<>(settings);
    lingering.put(ProducerConfig.LINGER_MS_CONFIG, LINGER_MS);
    lingering.put(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
    lingering.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    Producer<byte[], byte[]> producer =
        new KafkaProducer<>(lingering, new ByteArraySerializer(), new ByteArraySerializer()) {
          @Override
          public Future<RecordMetadata> send(
              ProducerRecord<byte[], byte[]> record, Callback callback) {
            Sent sent = SENT.get();
            sent.records.add(1);
            if (awaited.test(record.topic())) {
              sent.awaitedIn = this;
            }
            try {
              return super.send(record, callback);
            } catch (IllegalStateException closed) {
              // As itself, it would be taken for a fault of the record, which would be passed over.
              throw new KafkaException(closed);
            }
          }
        };
    producers.add(producer);
    return producer;
  }

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> settings) {
    Map<String, Object> leaving = new HashMap<>(settings);
    // Or its successor would wait for the membership to expire.
    leaving.put("internal.leave.group.on.close", true);
    return new WakeableConsumer(leaving) {

      @Override
      public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> records = super.poll(SENT.get().flushIfDue(timeout));
        polledNs = System.nanoTime();
        skipper.afterPoll(this, records);
        return records;
      }
    };
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> settings) {
    return getGlobalConsumer(settings);
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> settings) {
    return new WakeableConsumer(settings);
  }

  @Override
  public Admin getAdmin(Map<String, Object> settings) {
    Admin made = Admin.create(settings);
    admin = made;
    return made;
  }

  /** Kafka Streams would take a wake-up for a failure, and close without storing its state. */
  private class WakeableConsumer extends KafkaConsumer<byte[], byte[]> {
    WakeableConsumer(Map<String, Object> settings) {
      super(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
      consumers.add(this);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
      try {
        return super.poll(timeout);
      } catch (WakeupException e) {
        return ConsumerRecords.empty();
      }
    }
  }
}
