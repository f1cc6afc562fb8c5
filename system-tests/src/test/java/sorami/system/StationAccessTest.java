package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialDeletion;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.core.wire.StationFile;
import sorami.core.wire.Topics;
import sorami.standalone.data.Port;
import sorami.system.harness.Api;
import sorami.system.harness.Broker;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Wait;

class StationAccessTest {
  private static final LatLon HERE = new LatLon(35.3, 135.3);

  private final Instance sorami = Instance.shared();

  private Set<String> everyTopic() throws Exception {
    try (Admin admin = new Broker(sorami).admin()) {
      return admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
    }
  }

  private static Producer<byte[], byte[]> producer(StationFile.Broker login) {
    return new KafkaProducer<>(
        login.clientSettings(), new ByteArraySerializer(), new ByteArraySerializer());
  }

  @Test
  void aStationCanReadNoTopicAndWriteOnlyToTheUplink() throws Exception {
    StationFile.Broker login = new GroundStation(sorami, HERE).credentials().kafka();
    assertThat(everyTopic()).contains(Topics.RECEPTIONS, Topics.FIXES, Topics.TRACKS);
    for (String topic : everyTopic()) {
      try (KafkaConsumer<byte[], byte[]> consumer =
          new KafkaConsumer<>(
              login.clientSettings(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
        consumer.assign(List.of(new TopicPartition(topic, 0)));
        consumer.seek(new TopicPartition(topic, 0), 0);
        assertThatThrownBy(() -> consumer.poll(Duration.ofSeconds(30)), topic)
            .isInstanceOf(TopicAuthorizationException.class);
      }
      if (!Topics.UPLINK.contains(topic)) {
        try (Producer<byte[], byte[]> producer = producer(login)) {
          assertThatThrownBy(
                  () -> producer.send(new ProducerRecord<>(topic, new byte[1])).get(), topic)
              .hasCauseInstanceOf(TopicAuthorizationException.class);
        }
      }
    }
  }

  @Test
  void aWrongPasswordIsRefused() throws Exception {
    StationFile.Broker real = new GroundStation(sorami, HERE).credentials().kafka();
    try (Producer<byte[], byte[]> producer =
        producer(
            new StationFile.Broker(
                real.bootstrapServers(),
                real.securityProtocol(),
                real.saslMechanism(),
                real.username(),
                "guess",
                null))) {
      assertThatThrownBy(
              () -> producer.send(new ProducerRecord<>(Topics.RECEPTIONS, new byte[1])).get())
          .hasCauseInstanceOf(SaslAuthenticationException.class);
    }
  }

  @Test
  void anAccountThatTheBrokerLosesComesBackAndARevokedOneDoesNot() throws Exception {
    StationFile.Broker login = new GroundStation(sorami, HERE).credentials().kafka();
    GroundStation revoked = new GroundStation(sorami, HERE);
    sorami.admin().delete("/stations/" + revoked.id);

    try (Admin admin = new Broker(sorami).admin()) {
      admin
          .alterUserScramCredentials(
              List.of(
                  new UserScramCredentialDeletion(
                      login.username(), ScramMechanism.fromMechanismName(login.saslMechanism()))))
          .all()
          .get();
      // Long enough for the deletion to take effect, so that the old account cannot answer.
      Wait.soon()
          .pollDelay(Duration.ofSeconds(1))
          .ignoreExceptions()
          .until(
              () -> {
                try (Producer<byte[], byte[]> producer = producer(login)) {
                  return !producer.partitionsFor(Topics.RECEPTIONS).isEmpty();
                }
              });
      assertThat(admin.describeUserScramCredentials().users().get())
          .contains(login.username())
          .doesNotContain(revoked.credentials().kafka().username());
    }
  }

  @Test
  void aStationCannotSpeakAsAnother() throws Exception {
    GroundStation honest = new GroundStation(sorami, HERE);
    GroundStation forger = new GroundStation(sorami, HERE);
    Drone drone = new Drone();
    sorami.register("alpha", "forged", drone.transmitter());
    Instant time = Instant.parse("2025-01-01T00:00:00Z");
    String badMacs = "sorami_ingest_rejects_total{reason=\"bad-mac\"";
    double before = Metrics.sum(sorami.data().port(Port.INGEST), badMacs);

    Files.writeString(
        forger.file,
        ((ObjectNode) Api.parse(Files.readString(forger.file))).put("id", honest.id).toString());
    forger.uploadLog(drone.rows(time, HERE, 3));
    honest.uploadLog(drone.row(time.plusSeconds(5), HERE));

    Wait.soon().until(() -> !sorami.as("operator-a").fixesOf(drone.transmitter()).isEmpty());
    assertThat(sorami.as("operator-a").fixesOf(drone.transmitter()))
        .extracting(fix -> fix.get("time").asText())
        .containsExactly("2025-01-01T00:00:05Z");
    assertThat(Metrics.sum(sorami.data().port(Port.INGEST), badMacs))
        .isGreaterThanOrEqualTo(before + 3);
  }

  @Test
  void revocationStopsAnOpenConnection() throws Exception {
    Drone drone = new Drone();
    sorami.register("alpha", "revoked", drone.transmitter());
    try (GroundStation station = new GroundStation(sorami, HERE).start()) {
      station.keepHearing(now -> drone.frame(now, HERE));
      sorami.as("operator-a").trackAt(HERE);
      sorami.admin().delete("/stations/" + station.id);
      Wait.soon().until(() -> !station.agent().isAlive());
      assertThat(station.log()).contains("refuses this station's credentials");
      assertThat(sorami.admin().list("/stations"))
          .noneMatch(listed -> listed.get("id").asText().equals(station.id));
    }
  }
}
