package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.core.proto.Reject;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.standalone.data.Port;
import sorami.standalone.parts.Kafka;
import sorami.system.harness.Broker;
import sorami.system.harness.Formation;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Wait;

class GarbageTest {
  private final Instance sorami = Instance.shared();
  private final Broker broker = new Broker(sorami);

  private double counted(String topic) {
    return Topics.UPLINK.contains(topic)
        ? Metrics.sum(sorami.data().port(Port.INGEST), "sorami_ingest_rejects_total")
        : Metrics.sum(sorami.port, "sorami_unreadable_records_total{topic=\"" + topic + "\"");
  }

  private Set<String> topicsWhoseRejectsHold(byte[] value, long sinceMs) {
    return broker.read(List.of(Topics.REJECTS), sinceMs).stream()
        .flatMap(record -> Protos.parse(Reject.parser(), record.value()).stream())
        .filter(reject -> Arrays.equals(reject.getValue().toByteArray(), value))
        .map(Reject::getTopic)
        .collect(Collectors.toSet());
  }

  @Test
  void garbageOversizedAndFutureRecordsOnEveryTopicAreCountedSetAsideAndStallNothing()
      throws Exception {
    long startMs = System.currentTimeMillis();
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
        Producer<byte[], byte[]> producer = broker.producer()) {
      for (String topic : Topics.settings().keySet()) {
        double before = counted(topic);
        for (int n = 0; n < records.size(); n++) {
          producer
              .send(
                  new ProducerRecord<>(
                      topic, n % Kafka.PARTITIONS, "garbage".getBytes(UTF_8), records.get(n)))
              .get();
        }
        // Nothing reads the rejects, and a lone replica does not read back its tracks.
        if (!topic.equals(Topics.REJECTS) && !topic.equals(Topics.TRACKS)) {
          Wait.soon().alias(topic).until(() -> counted(topic) >= before + records.size());
        }
      }
      Wait.soon()
          .untilAsserted(
              () ->
                  assertThat(topicsWhoseRejectsHold(Arrays.copyOf(noise, 8192), startMs))
                      .hasSize(Topics.settings().size() - 2));
      load.awaitLive(load.owner);
      load.assertNoAlertIsDoubled();
      load.assertHistoryIsWhatWasSent();
    }
  }
}
