package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Condition;
import sorami.core.proto.StoredTrack;
import sorami.core.proto.TrackState;
import sorami.core.streams.ProtoSerdes;

class TrackStoreTest {
  private final KeyValueStore<String, StoredTrack> store =
      Stores.keyValueStoreBuilder(
              Stores.inMemoryKeyValueStore("watches"),
              Serdes.String(),
              ProtoSerdes.of(StoredTrack.parser()))
          .withLoggingDisabled()
          .build();

  private static StoredTrack stored(long flightStartMs, long timeMs) {
    return StoredTrack.newBuilder()
        .setTrack(TrackState.newBuilder().setFlightStartMs(flightStartMs).setTimeMs(timeMs))
        .build();
  }

  private StoredTrack inherited() {
    return new TrackStore(store).get("uhf:1");
  }

  @Test
  void aSuccessorKnowsEachFlightAndAlertAtOnceAndTheLastPositionSoon() {
    store.init(new MockProcessorContext<>().getStateStoreContext(), store);
    TrackStore tracks = new TrackStore(store);

    tracks.put("uhf:1", stored(1000, 1000), 1000);
    tracks.put("uhf:1", stored(1000, 2000), 2000);
    assertThat(inherited()).isEqualTo(stored(1000, 1000));

    tracks.put("uhf:1", tracks.get("uhf:1"), 6000);
    assertThat(inherited()).isEqualTo(stored(1000, 2000));

    tracks.put("uhf:1", stored(7000, 7000), 7000);
    assertThat(inherited()).isEqualTo(stored(7000, 7000));

    StoredTrack alerted =
        stored(7000, 7000).toBuilder()
            .addConditions(Condition.newBuilder().setKey("zone/"))
            .build();
    tracks.put("uhf:1", alerted, 7100);
    assertThat(inherited()).isEqualTo(alerted);

    tracks.remove("uhf:1");
    assertThat(new TrackStore(store).size()).isZero();
  }
}
