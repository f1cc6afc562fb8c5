package sorami.tracking.registry.enrolment;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import sorami.core.keys.KeyStates;
import sorami.core.proto.StationKeyState;
import sorami.core.wire.Topics;
import sorami.tracking.support.kafka.GroupReader;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.UnreadableRecords;
import sorami.tracking.support.threads.Workers;

/**
 * Sets aside what cannot be read on the topic of withdrawn keys. Ingest cannot: each of its
 * replicas reads all of that topic at every start.
 */
@Singleton
class KeyStateCheck {
  void start(
      @Observes StartupEvent event,
      Workers workers,
      KafkaClients kafka,
      UnreadableRecords unreadable) {
    GroupReader<StationKeyState> reader =
        new GroupReader<>(
            kafka, unreadable, Topics.PREFIX + "key-states", Topics.STATION_KEYS, KeyStates::parse);
    workers.start("key state check", () -> reader.next(readable -> {}));
  }
}
