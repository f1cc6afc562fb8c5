package sorami.tracking.tracks.stream;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;
import sorami.core.fix.Fixes;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.StationReport;
import sorami.core.proto.StoredTrack;
import sorami.core.proto.TrackState;
import sorami.core.streams.Output;
import sorami.core.streams.ProtoSerdes;
import sorami.core.streams.Received;
import sorami.core.wire.Topics;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.aircraft.Subjects;
import sorami.tracking.tracks.alertrules.AlertLimits;

/** Regroups live fixes by aircraft, and hands them to the processor that keeps its track. */
final class TrackingTopology {
  /** Part of the name of the store's topic. */
  static final String TRACK_STORE = "watches";

  static final Output<TrackState> TRACKS = output(Topics.TRACKS, TrackState.parser());
  static final Output<Alert> ALERTS = output(Topics.ALERTS, Alert.parser());
  static final Output<Fix> HISTORY = output(Topics.HISTORY, Fix.parser());
  static final Output<StationReport> PULSES = output(Topics.STATION_STATUS, StationReport.parser());

  private TrackingTopology() {}

  private static <T extends Message> Output<T> output(String topic, Parser<T> parser) {
    return new Output<>(topic, topic, parser);
  }

  static Topology build(
      Environment environment, AlertLimits limits, Duration flightGap, Duration lostKept) {
    Topology topology =
        new Topology()
            .addSource(
                "fixes", new StringDeserializer(), ProtoSerdes.received(Fixes::parse), Topics.FIXES)
            .addProcessor("regroup", () -> new Regroup(environment), "fixes")
            .addSink(
                "regrouped",
                Topics.AIRCRAFT_FIXES,
                new StringSerializer(),
                ProtoSerdes.of(Fix.parser()).serializer(),
                "regroup")
            .addSource(
                "aircraft-fixes",
                new StringDeserializer(),
                ProtoSerdes.received(Fixes::parse),
                Topics.AIRCRAFT_FIXES)
            .addProcessor(
                "track",
                () -> new TrackProcessor(environment, limits, flightGap, lostKept),
                "aircraft-fixes")
            .addStateStore(
                Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(TRACK_STORE),
                        Serdes.String(),
                        ProtoSerdes.of(StoredTrack.parser()))
                    .withCachingEnabled(),
                "track");
    List.of(TRACKS, ALERTS, HISTORY, PULSES).forEach(output -> output.addTo(topology, "track"));
    return topology;
  }

  private static final class Regroup
      extends ContextualProcessor<String, Received<Fix>, String, Fix> {
    private final Environment environment;

    Regroup(Environment environment) {
      this.environment = environment;
    }

    @Override
    public void process(Record<String, Received<Fix>> record) {
      record
          .value()
          .value()
          .ifPresentOrElse(
              fix -> context().forward(record.withKey(subject(fix)).withValue(fix)),
              () -> environment.setAside(Topics.FIXES, record.value().bytes()));
    }

    /** A live fix from just before a drone's first claim is shown to the new owner. */
    private String subject(Fix fix) {
      Registry registry = environment.registry();
      String subject =
          registry.subjectAt(fix.getTransmitter(), Instant.ofEpochMilli(fix.getTimeMs()));
      return Subjects.isRegistered(subject)
          ? subject
          : registry.subjectAt(
              fix.getTransmitter(), Instant.ofEpochMilli(context().currentSystemTimeMs()));
    }
  }
}
