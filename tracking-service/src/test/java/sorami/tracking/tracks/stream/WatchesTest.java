package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Condition;
import sorami.core.proto.TrackState;
import sorami.core.proto.Watch;
import sorami.core.streams.ProtoSerdes;

class WatchesTest {
  private final KeyValueStore<String, Watch> store =
      Stores.keyValueStoreBuilder(
              Stores.inMemoryKeyValueStore("watches"),
              Serdes.String(),
              ProtoSerdes.of(Watch.parser()))
          .withLoggingDisabled()
          .build();

  private static Watch watch(long flightStartMs, long timeMs) {
    return Watch.newBuilder()
        .setTrack(TrackState.newBuilder().setFlightStartMs(flightStartMs).setTimeMs(timeMs))
        .build();
  }

  private Watch inherited() {
    return new Watches(store).get("uhf:1");
  }

  @Test
  void aSuccessorKnowsEachFlightAndAlertAtOnceAndTheLastPositionSoon() {
    store.init(new MockProcessorContext<>().getStateStoreContext(), store);
    Watches watches = new Watches(store);

    watches.put("uhf:1", watch(1000, 1000), 1000);
    watches.put("uhf:1", watch(1000, 2000), 2000);
    assertThat(inherited()).isEqualTo(watch(1000, 1000));

    watches.put("uhf:1", watches.get("uhf:1"), 6000);
    assertThat(inherited()).isEqualTo(watch(1000, 2000));

    watches.put("uhf:1", watch(7000, 7000), 7000);
    assertThat(inherited()).isEqualTo(watch(7000, 7000));

    Watch alerted =
        watch(7000, 7000).toBuilder().addConditions(Condition.newBuilder().setKey("zone/")).build();
    watches.put("uhf:1", alerted, 7100);
    assertThat(inherited()).isEqualTo(alerted);

    watches.remove("uhf:1");
    assertThat(new Watches(store).keys()).isEmpty();
  }
}
