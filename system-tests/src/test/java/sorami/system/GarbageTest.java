package sorami.system;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.core.wire.Topics;
import sorami.standalone.data.Port;
import sorami.standalone.data.Secret;
import sorami.standalone.parts.Kafka;
import sorami.system.harness.Formation;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Wait;

class GarbageTest {
  private final Instance sorami = Instance.shared();

  private double counted(String topic) {
    int ingest = sorami.data().port(Port.INGEST);
    String series = "sorami_unreadable_records_total{topic=\"" + topic + "\"";
    return Topics.UPLINK.contains(topic)
        ? Metrics.sum(ingest, "sorami_ingest_rejects_total")
        : Metrics.sum(ingest, series) + Metrics.sum(sorami.port, series);
  }

  @Test
  void garbageOversizedAndFutureRecordsOnEveryTopicAreCountedAndStallNothing() throws Exception {
    byte[] noise = new byte[200_000];
    new Random(8).nextBytes(noise);
    // Field 1 of an envelope is its version, and no message has a field 900.
    List<byte[]> records =
        Arrays.asList(
            null,
            new byte[0],
            Arrays.copyOf(noise, 40),
            noise,
            new byte[] {8, 99},
            new byte[] {(byte) 0xA0, 0x38, 1});
    try (Formation load = new Formation(sorami, new LatLon(30.1, 128.1));
        Producer<String, byte[]> producer =
            new KafkaProducer<>(
                Kafka.login(sorami.data(), "admin", Secret.KAFKA_ADMIN_PASSWORD).clientSettings(),
                new StringSerializer(),
                new ByteArraySerializer())) {
      for (String topic : Topics.settings().keySet()) {
        double before = counted(topic);
        for (int n = 0; n < records.size(); n++) {
          producer
              .send(new ProducerRecord<>(topic, n % Kafka.PARTITIONS, "garbage", records.get(n)))
              .get();
        }
        // Nothing reads the rejects.
        if (!topic.equals(Topics.REJECTS)) {
          Wait.soon().alias(topic).until(() -> counted(topic) >= before + records.size());
        }
      }
      load.awaitLive(load.owner);
      load.assertNoAlertIsDoubled();
      load.assertHistoryIsWhatWasSent();
    }
  }
}
