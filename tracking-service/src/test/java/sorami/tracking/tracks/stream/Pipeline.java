package sorami.tracking.tracks.stream;

import com.google.protobuf.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.StationReport;
import sorami.core.proto.StoredTrack;
import sorami.core.proto.TrackState;
import sorami.core.streams.ProtoSerdes;
import sorami.core.streams.Received;
import sorami.maps.ground.Ground;
import sorami.tracking.registry.Registry;
import sorami.tracking.tracks.alertrules.Traffic;
import sorami.tracking.tracks.fusion.Sample;

/** The real track processor with nothing around it, which is fast enough for thousands of hours. */
public final class Pipeline implements Environment {
  /** Every publication of every alert, in order. */
  public final List<Alert> published = new ArrayList<>();

  public final Map<String, StationReport> heartbeats = new HashMap<>();

  public final Map<String, TrackState> tracks = new HashMap<>();
  private final Registry registry;
  private final Function<LatLon, OptionalDouble> tiles;
  private final TrackProcessor processor;
  private final MockProcessorContext<String, Message> context =
      new MockProcessorContext<>() {
        @Override
        public <K extends String, V extends Message> void forward(Record<K, V> record, String to) {
          if (record.value() instanceof TrackState track) {
            tracks.put(track.getSubject(), track);
          } else if (record.value() instanceof Alert alert) {
            published.add(alert);
          }
        }
      };
  private Traffic traffic;

  public Pipeline(Registry registry, Function<LatLon, OptionalDouble> tiles) {
    this.registry = registry;
    this.tiles = tiles;
    KeyValueStore<String, StoredTrack> store =
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(TrackingTopology.TRACK_STORE),
                Serdes.String(),
                ProtoSerdes.of(StoredTrack.parser()))
            .withLoggingDisabled()
            .build();
    context.setCurrentSystemTimeMs(Sample.START_MS - 60_000);
    store.init(context.getStateStoreContext(), store);
    context.addStateStore(store);
    processor =
        new TrackProcessor(this, Sample.LIMITS, Duration.ofMinutes(2), Duration.ofHours(24));
    processor.init(context);
  }

  public void hear(Fix fix, long nowMs) {
    context.setCurrentSystemTimeMs(nowMs);
    String subject = registry.subjectAt(fix.getTransmitter(), Instant.ofEpochMilli(nowMs));
    processor.process(new Record<>(subject, new Received<>(Optional.of(fix), null), nowMs));
  }

  /** Puts all tracks to the rules, if half a second has passed since the last time. */
  public void review(long nowMs) {
    context.setCurrentSystemTimeMs(nowMs);
    traffic = new Traffic(tracks.values(), registry, Sample.LIMITS, nowMs);
    context.scheduledPunctuators().get(0).getPunctuator().punctuate(nowMs);
  }

  @Override
  public Registry registry() {
    return registry;
  }

  @Override
  public Traffic traffic(long nowMs) {
    return traffic;
  }

  @Override
  public Optional<Ground> ground(LatLon at) {
    return tiles.apply(at).stream().mapToObj(mslM -> new Ground(mslM, 0)).findFirst();
  }

  @Override
  public boolean isOutOfRange(Fix fix) {
    return false;
  }

  @Override
  public Optional<StationReport> heartbeat(String station) {
    return Optional.ofNullable(heartbeats.get(station));
  }

  @Override
  public boolean isFeedSteady(long nowMs) {
    return true;
  }

  @Override
  public void setAside(String topic, byte[] value) {
    throw new AssertionError("unreadable record on " + topic);
  }

  @Override
  public void noteFailedReview(RuntimeException failure) {
    throw new AssertionError(failure);
  }
}
