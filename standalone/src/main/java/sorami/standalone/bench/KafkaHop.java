package sorami.standalone.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Secret;
import sorami.standalone.parts.Kafka;

/**
 * The floor: records at the benchmark's rate from one producer through the broker to one consumer.
 */
final class KafkaHop {
  private static final String TOPIC = "sorami-bench";
  private static final int RECORD_BYTES = 150;
  private static final int WARM_UP_S = 3;

  private KafkaHop() {}

  static Delays measure(DataDir data, int aircraft, int seconds)
      throws IOException, InterruptedException, ExecutionException {
    Map<String, Object> settings =
        Kafka.login(data, "admin", Secret.KAFKA_ADMIN_PASSWORD).clientSettings();
    String topic = TOPIC + "-" + UUID.randomUUID();
    try (Admin admin = Admin.create(settings)) {
      admin.createTopics(List.of(new NewTopic(topic, Kafka.PARTITIONS, (short) 1))).all().get();
      try {
        return measure(settings, topic, Sky.after(2, aircraft, WARM_UP_S + seconds, 0));
      } finally {
        admin.deleteTopics(List.of(topic)).all().get();
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The consumer counts what arrives.
  private static Delays measure(Map<String, Object> settings, String topic, Sky sky)
      throws IOException, InterruptedException, ExecutionException {
    CompletableFuture<Delays> received =
        CompletableFuture.supplyAsync(() -> receive(settings, topic, sky));
    Map<String, Object> producing = new HashMap<>(settings);
    producing.put(ProducerConfig.LINGER_MS_CONFIG, 3);
    try (Producer<String, byte[]> producer =
        new KafkaProducer<>(producing, new StringSerializer(), new ByteArraySerializer())) {
      sky.run(
          (second, aircraft) -> {
            for (int index : aircraft) {
              byte[] value =
                  ByteBuffer.allocate(RECORD_BYTES).putLong(sky.dueMs(index, second)).array();
              for (int copy = 0; copy < Sky.STATIONS; copy++) {
                producer.send(new ProducerRecord<>(topic, sky.transmitter(index), value));
              }
            }
          });
    }
    return received.get();
  }

  private static Delays receive(Map<String, Object> settings, String topic, Sky sky) {
    Histogram delays = Delays.histogram();
    Map<String, Object> consuming = new HashMap<>(settings);
    consuming.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    long expected = (long) Sky.STATIONS * sky.aircraft() * (sky.seconds() - WARM_UP_S);
    try (KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(consuming, new StringDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(
          IntStream.range(0, Kafka.PARTITIONS)
              .mapToObj(n -> new TopicPartition(topic, n))
              .toList());
      while (delays.getTotalCount() < expected
          && System.currentTimeMillis() < sky.dueMs(0, sky.seconds() + 30)) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(200))) {
          long dueMs = ByteBuffer.wrap(record.value()).getLong();
          if (dueMs >= sky.dueMs(0, WARM_UP_S)) {
            delays.recordValue(Math.max(0, System.currentTimeMillis() - dueMs));
          }
        }
      }
    }
    return Delays.of(delays);
  }
}
