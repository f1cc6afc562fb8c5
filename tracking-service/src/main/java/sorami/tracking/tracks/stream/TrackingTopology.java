package sorami.tracking.tracks.stream;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;
import sorami.core.fix.Fixes;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.Handover;
import sorami.core.proto.StationReport;
import sorami.core.proto.StoredTrack;
import sorami.core.proto.TrackState;
import sorami.core.streams.Output;
import sorami.core.streams.ProtoSerdes;
import sorami.core.wire.Topics;
import sorami.tracking.tracks.alertrules.AlertLimits;

/** Hands live fixes to the processor that keeps their tracks. */
final class TrackingTopology {
  /** Part of the name of the store's topic. */
  static final String TRACK_STORE = "watches";

  static final Output<TrackState> TRACKS = output(Topics.TRACKS, TrackState.parser());
  static final Output<Alert> ALERTS = output(Topics.ALERTS, Alert.parser());
  static final Output<Fix> HISTORY = output(Topics.HISTORY, Fix.parser());
  static final Output<StationReport> PULSES = output(Topics.STATION_STATUS, StationReport.parser());

  static final Output<Fix> REGROUPED = output(Topics.AIRCRAFT_FIXES, Fix.parser());
  static final Output<Handover> HANDOVERS =
      new Output<>("handovers", Topics.AIRCRAFT_FIXES, Handover.parser());

  private TrackingTopology() {}

  private static <T extends Message> Output<T> output(String topic, Parser<T> parser) {
    return new Output<>(topic, topic, parser);
  }

  static Topology build(
      Environment environment, AlertLimits limits, Duration flightGap, Duration lostKept) {
    Topology topology =
        new Topology()
            .addSource(
                "fixes",
                new StringDeserializer(),
                ProtoSerdes.received(Fixes::parse),
                Topics.FIXES,
                Topics.AIRCRAFT_FIXES)
            .addProcessor(
                "track",
                () -> new TrackProcessor(environment, limits, flightGap, lostKept),
                "fixes")
            .addStateStore(
                Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(TRACK_STORE),
                        Serdes.String(),
                        ProtoSerdes.of(StoredTrack.parser()))
                    .withCachingEnabled(),
                "track");
    TRACKS.addTo(topology, "track", TrackState::getPartition);
    List.of(ALERTS, HISTORY, PULSES, REGROUPED, HANDOVERS)
        .forEach(output -> output.addTo(topology, "track"));
    return topology;
  }
}
