package sorami.edge.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import sorami.core.proto.Reception;
import sorami.core.proto.Uplink;
import sorami.core.wire.StationFile;
import sorami.core.wire.StationKey;
import sorami.core.wire.Topics;

/** Sends receptions under the station's credentials until the broker has acknowledged each. */
public final class KafkaUplink implements AutoCloseable {
  private static final int MAX_UNACKNOWLEDGED = 20_000;

  private final StationKey key;
  private final Clock clock;
  private final Consumer<String> messages;
  private final Producer<byte[], byte[]> producer;
  private final BlockingQueue<Reception> waiting = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(MAX_UNACKNOWLEDGED);
  private final AtomicBoolean down = new AtomicBoolean();
  private volatile boolean refused;

  public KafkaUplink(StationFile station, Clock clock, Consumer<String> messages) {
    this.key = station.stationKey();
    this.clock = clock;
    this.messages = messages;
    Map<String, Object> settings = station.kafka().clientSettings();
    settings.put(ProducerConfig.LINGER_MS_CONFIG, 2);
    settings.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 8 << 20);
    // A record that waits in the client would look like clock skew, so it is stamped anew instead.
    settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 4000);
    settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 5000);
    settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 2000);
    this.producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** Waits while too many receptions are unacknowledged. */
  public void submit(Reception reception) {
    room.acquireUninterruptibly();
    waiting.add(reception);
  }

  /** Sends until the inputs have ended and everything is acknowledged. */
  public void run(BooleanSupplier inputsEnded) throws IOException, InterruptedException {
    while (!(inputsEnded.getAsBoolean() && room.availablePermits() == MAX_UNACKNOWLEDGED)) {
      if (refused) {
        throw new IOException("the broker refuses this station's credentials; was it revoked?");
      }
      Reception reception = waiting.poll(100, TimeUnit.MILLISECONDS);
      if (reception != null) {
        send(reception);
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  private void send(Reception reception) {
    byte[] kafkaKey = reception.getTransmitter().getBytes(UTF_8);
    Uplink uplink = Uplink.newBuilder().setSentAtMs(clock.millis()).setReception(reception).build();
    String topic = reception.getImported() ? Topics.BACKLOG : Topics.RECEPTIONS;
    producer.send(
        new ProducerRecord<>(topic, kafkaKey, key.seal(kafkaKey, uplink).toByteArray()),
        (metadata, failure) -> {
          if (failure == null) {
            room.release();
          } else if (failure instanceof AuthenticationException
              || failure instanceof AuthorizationException) {
            refused = true;
          } else {
            waiting.add(reception);
          }
          if (!refused && down.getAndSet(failure != null) != (failure != null)) {
            messages.accept(
                failure == null
                    ? "the broker is back"
                    : "the broker cannot be reached; trying again");
          }
        });
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
