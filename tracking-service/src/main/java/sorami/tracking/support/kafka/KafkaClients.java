package sorami.tracking.support.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import sorami.core.wire.Topics;
import sorami.tracking.support.clock.ClockStep;

/** Kafka clients that log in as this service. */
@Singleton
public class KafkaClients {
  private final Map<String, Object> connection;
  private final Set<RenewedConsumer> consumers = ConcurrentHashMap.newKeySet();
  private volatile Admin admin;
  private volatile Producer<String, byte[]> producer;

  KafkaClients(@Identifier("default-kafka-broker") Map<String, Object> connection) {
    this.connection = connection;
    this.admin = newAdmin();
    this.producer = newProducer();
  }

  private Admin newAdmin() {
    return Admin.create(with(Map.of("request.timeout.ms", 5000, "default.api.timeout.ms", 10_000)));
  }

  private Producer<String, byte[]> newProducer() {
    return new KafkaProducer<>(
        with(
            Map.of(
                "request.timeout.ms",
                5000,
                "delivery.timeout.ms",
                10_000,
                "max.block.ms",
                5000,
                "batch.size",
                64 << 10)),
        new StringSerializer(),
        new ByteArraySerializer());
  }

  void renewAll(@Observes ClockStep step) {
    consumers.forEach(RenewedConsumer::outdate);
    renew();
  }

  /** Replaces the admin client and the producer, whose own threads may have died or stalled. */
  public synchronized void renew() {
    Admin oldAdmin = admin;
    Producer<String, byte[]> oldProducer = producer;
    admin = newAdmin();
    producer = newProducer();
    oldProducer.close(Duration.ZERO);
    oldAdmin.close(Duration.ZERO);
  }

  public Admin admin() {
    return admin;
  }

  public Producer<String, byte[]> producer() {
    return producer;
  }

  /** A consumer that commits only when told to. With no {@code group.id} it is in no group. */
  public RenewedConsumer consumer(Map<String, Object> settings) {
    Map<String, Object> all = with(settings);
    all.putIfAbsent("group.id", null);
    all.put("enable.auto.commit", false);
    all.put("allow.auto.create.topics", false);
    all.put("auto.offset.reset", "earliest");
    all.put("default.api.timeout.ms", 10_000);
    all.put("request.timeout.ms", 10_000);
    all.put("session.timeout.ms", 6000);
    all.put("heartbeat.interval.ms", 1500);
    all.values().removeIf(Objects::isNull);
    return new RenewedConsumer(
        () -> new KafkaConsumer<>(all, new StringDeserializer(), new ByteArrayDeserializer()),
        consumers);
  }

  /** Waits for the broker's answer. */
  public static <T> T await(Future<T> request) {
    try {
      return request.get();
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException(e);
    }
  }

  /**
   * Whether {@link #await} failed because this service may not ask, or the broker cannot answer.
   */
  public static boolean isRefusal(KafkaException failure) {
    return failure.getCause() instanceof AuthorizationException
        || failure.getCause() instanceof UnsupportedVersionException;
  }

  private Map<String, Object> with(Map<String, Object> settings) {
    Map<String, Object> all = new HashMap<>(connection);
    all.remove("group.id");
    all.put("metadata.max.age.ms", Topics.PARTITIONS_NOTICED_MS);
    all.putAll(settings);
    return all;
  }

  @PreDestroy
  void close() {
    producer.close(Duration.ofSeconds(2));
    admin.close(Duration.ofSeconds(2));
  }
}
