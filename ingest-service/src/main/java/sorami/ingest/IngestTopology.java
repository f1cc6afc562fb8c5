package sorami.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import sorami.core.keys.KeyStates;
import sorami.core.proto.StationCounts;
import sorami.core.proto.StationKeyState;
import sorami.core.streams.ProtoSerdes;
import sorami.core.streams.Received;
import sorami.core.wire.Topics;

/** Wires the topics to the processors. */
final class IngestTopology {
  static final String STATION_KEYS = "station-keys";

  private IngestTopology() {}

  static Topology build(
      String secret, Duration liveWindow, int transmitterLimit, MeterRegistry meters) {
    Topology topology = new Topology();
    topology.addGlobalStore(
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(STATION_KEYS),
                Serdes.String(),
                ProtoSerdes.of(StationKeyState.parser()))
            .withLoggingDisabled(),
        "station-keys-source",
        new WallclockTimestampExtractor(),
        new StringDeserializer(),
        ProtoSerdes.received(KeyStates::parse),
        Topics.STATION_KEYS,
        "station-keys-processor",
        StationKeysProcessor::new);
    // The two branches share no store, so they run as separate tasks and backlog holds nothing up.
    // Their records stay bytes, since the signature is over those.
    for (String topic : Topics.UPLINK) {
      topology
          .addSource(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer(), topic)
          .addProcessor(
              topic + "-processor",
              () ->
                  new ReceptionProcessor(
                      topic, secret, liveWindow, new TransmitterLimit(transmitterLimit), meters),
              topic);
      topology.addStateStore(store(ledger(topic)), topic + "-processor");
      Outputs.of(topic).all().forEach(output -> output.addTo(topology, topic + "-processor"));
    }
    return topology;
  }

  private static StoreBuilder<KeyValueStore<String, StationCounts>> store(String name) {
    return Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(name),
            Serdes.String(),
            ProtoSerdes.of(StationCounts.parser()))
        .withCachingEnabled();
  }

  static String ledger(String input) {
    return input.substring(Topics.PREFIX.length()) + "-ledger";
  }

  private static final class StationKeysProcessor
      extends ContextualProcessor<String, Received<StationKeyState>, Void, Void> {
    /**
     * What cannot be read must not take the place of a revocation. tracking-service sets it aside.
     */
    @Override
    public void process(Record<String, Received<StationKeyState>> record) {
      KeyValueStore<String, StationKeyState> store = context().getStateStore(STATION_KEYS);
      if (record.key() != null) {
        record.value().value().ifPresent(state -> store.put(record.key(), state));
      }
    }
  }
}
