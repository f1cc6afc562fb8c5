package sorami.tracking.registry.enrolment;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import sorami.core.keys.KeyStates;
import sorami.core.proto.StationKeyState;
import sorami.core.wire.Topics;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.TopicFollower;

/**
 * The topic that tells ingest which of a station's keys are withdrawn. Each method waits for the
 * broker.
 */
@Singleton
public class KeyVersions {
  private static final Instant ORIGIN = Instant.parse("2025-01-01T00:00:00Z");

  private final KafkaClients kafka;

  KeyVersions(KafkaClients kafka) {
    this.kafka = kafka;
  }

  /**
   * The version after another. It goes by the clock, so that a database restored from a backup does
   * not issue again a key that was withdrawn after the backup.
   */
  public static int after(int version, Instant now) {
    return Math.toIntExact(Math.max(version + 1L, Duration.between(ORIGIN, now).toSeconds()));
  }

  public void publish(String station, StationKeyState state) {
    KafkaClients.await(
        kafka
            .producer()
            .send(new ProducerRecord<>(Topics.STATION_KEYS, station, state.toByteArray())));
  }

  /** For each station, the lowest version in force. */
  Map<String, Integer> lowest() {
    Map<String, Integer> versions = new HashMap<>();
    try (TopicFollower follower = new TopicFollower(kafka, Topics.STATION_KEYS, Instant.EPOCH)) {
      while (!follower.isCaughtUp()) {
        follower.poll(
            Duration.ofMillis(100),
            record ->
                KeyStates.parse(record.value())
                    .ifPresent(state -> versions.put(record.key(), state.getMinKeyVersion())));
      }
    }
    return versions;
  }
}
