package sorami.edge.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import sorami.core.clock.ClockSteps;
import sorami.core.proto.Uplink;
import sorami.core.streams.KeySlices;
import sorami.core.wire.StationFile;
import sorami.core.wire.StationKey;
import sorami.edge.spool.StationClock;
import sorami.edge.spool.Timekeeper;

/** The connection to Kafka, and whether it works. One thread sends; answers come on another. */
final class BrokerLink implements AutoCloseable {
  private static final long FILE_CHECK_MS = 1000;

  /**
   * A connection that has carried nothing for this long is replaced: the broker may have muted it
   * for hours.
   */
  private static final long GIVEN_UP_MS = 30_000;

  private static final Duration LAST_ANSWERS = Duration.ofMillis(300);

  private final Path stationFile;
  private final StationClock clock;
  private final Timekeeper time;
  private final Consumer<String> messages;
  private final Refusals refusals = new Refusals();
  private final AtomicReference<String> trouble = new AtomicReference<>("");
  private final ClockSteps steps;
  private volatile long workedAtMs;
  private StationKey key;
  private boolean batches;
  private @Nullable Producer<byte[], byte[]> producer;
  private volatile boolean refused;
  private long fileTimeMs;
  private long fileCheckedAtMs;

  BrokerLink(Path stationFile, StationClock clock, Timekeeper time, Consumer<String> messages)
      throws IOException {
    this.stationFile = stationFile;
    this.clock = clock;
    this.time = time;
    this.steps = new ClockSteps(clock::wallMs, clock::monotonicMs);
    this.messages = messages;
    this.key = StationFiles.read(stationFile).stationKey();
  }

  /** True until a record fails, and again once one gets through. */
  boolean isUp() {
    return "".equals(trouble.get());
  }

  /** Why the last record failed; empty if it did not. */
  String trouble() {
    return requireNonNull(trouble.get());
  }

  /** Whether the credentials or the certificate are refused for good. */
  boolean isShutOut() {
    return refusals.areFinal();
  }

  /**
   * Divides items into those that may share a record. Waits for the topic's metadata.
   *
   * @param key an item's Kafka key
   */
  <T> Collection<List<T>> divide(String topic, List<T> items, Function<T, String> key) {
    try {
      int partitions = connect().partitionsFor(topic).size();
      if (batches && items.size() > 1) {
        return items.stream()
            .collect(
                Collectors.groupingBy(item -> KeySlices.partition(key.apply(item), partitions)))
            .values();
      }
    } catch (KafkaException | IOException e) {
      report(e);
    }
    return items.stream().map(List::of).toList();
  }

  /** Tells {@code done} whether the broker acknowledged the record. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  void send(String topic, String kafkaKey, Supplier<Uplink> uplink, Consumer<Boolean> done) {
    try {
      Producer<byte[], byte[]> open = connect();
      // Waits for the topic's metadata, so that the record is stamped afterwards.
      open.partitionsFor(topic);
      long sentMs = clock.monotonicMs();
      byte[] keyBytes = kafkaKey.getBytes(UTF_8);
      open.send(
          new ProducerRecord<>(topic, keyBytes, key.seal(keyBytes, uplink.get()).toByteArray()),
          (metadata, failure) -> {
            if (failure == null) {
              time.observe(sentMs, metadata.timestamp());
              refusals.acknowledged();
              workedAtMs = clock.monotonicMs();
            }
            report(failure);
            done.accept(failure == null);
          });
    } catch (KafkaException | IOException e) {
      report(e);
      done.accept(false);
    }
  }

  /** The station file is read again after a refusal, and when it has been replaced. */
  private Producer<byte[], byte[]> connect() throws IOException {
    if (clock.monotonicMs() - fileCheckedAtMs >= FILE_CHECK_MS) {
      fileCheckedAtMs = clock.monotonicMs();
      if (stationFile.toFile().lastModified() != fileTimeMs && Files.exists(stationFile)) {
        close();
      }
    }
    if (producer != null
        && (steps.takeStepMs() != 0 || clock.monotonicMs() - workedAtMs > GIVEN_UP_MS)) {
      producer.close(LAST_ANSWERS);
      producer = null;
    }
    if (refused) {
      close();
      refused = false;
      refusals.refused(clock.monotonicMs());
    }
    if (producer == null) {
      fileTimeMs = stationFile.toFile().lastModified();
      StationFile station = StationFiles.read(stationFile);
      Map<String, Object> settings = station.kafka().clientSettings();
      batches = station.batches();
      // A batch has been gathered already.
      settings.put(ProducerConfig.LINGER_MS_CONFIG, batches ? 0 : 3);
      settings.put(ProducerConfig.METADATA_MAX_AGE_CONFIG, 20_000);
      settings.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 8 << 20);
      // The spool does the retrying, and history absorbs repeats.
      settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, false);
      settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 7000);
      settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 8000);
      settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 4000);
      settings.put(ProducerConfig.ENABLE_METRICS_PUSH_CONFIG, false);
      key = station.stationKey();
      workedAtMs = clock.monotonicMs();
      producer =
          new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }
    return producer;
  }

  private void report(@Nullable Exception failure) {
    String now = failure == null ? "" : "the broker cannot be reached";
    if (failure instanceof SslAuthenticationException) {
      refused = true;
      now = "the server's certificate is refused (" + rootMessage(failure) + ")";
    } else if (failure instanceof AuthenticationException
        || failure instanceof AuthorizationException) {
      refused = true;
      now = "the broker refuses this station's credentials, as after a revocation or rotation";
    } else if (failure instanceof IOException) {
      now = String.valueOf(failure.getMessage());
    } else if (failure != null && (refused || refusals.any()) && !isUp()) {
      return;
    } else if (failure != null) {
      refusals.unreachable();
    }
    if (!now.equals(trouble.getAndSet(now))) {
      messages.accept(
          now.isEmpty() ? "the broker is back" : now + "; receptions wait in the spool");
    }
  }

  private static String rootMessage(Throwable failure) {
    return failure.getCause() == null
        ? String.valueOf(failure.getMessage())
        : rootMessage(failure.getCause());
  }

  @Override
  public void close() {
    if (producer != null) {
      producer.close(Duration.ZERO);
      producer = null;
    }
  }
}
