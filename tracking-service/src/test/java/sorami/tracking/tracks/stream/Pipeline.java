package sorami.tracking.tracks.stream;

import com.google.protobuf.Message;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import sorami.core.fix.Fixes;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.Handover;
import sorami.core.proto.StationReport;
import sorami.core.proto.StoredTrack;
import sorami.core.proto.TrackState;
import sorami.core.streams.KeySlices;
import sorami.core.streams.ProtoSerdes;
import sorami.core.streams.Received;
import sorami.core.wire.Topics;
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
  Registry registry;
  int partitions = 1;

  /** How many records went from one partition to another. */
  int sentOver;

  /** The start of each flight that viewers were ever shown, which its ID is made of. */
  final Set<Long> shownStartsMs = new HashSet<>();

  private final Function<LatLon, OptionalDouble> tiles;
  private final List<Task> tasks = new ArrayList<>();
  private final Deque<Record<String, ? extends Message>> underWay = new ArrayDeque<>();
  private Traffic traffic;

  private final class Task extends MockProcessorContext<String, Message> {
    final TrackProcessor processor =
        new TrackProcessor(
            Pipeline.this, Sample.LIMITS, Duration.ofMinutes(2), Duration.ofHours(24));

    Task(int partition, long nowMs) {
      super(new Properties(), new TaskId(0, partition), null);
      KeyValueStore<String, StoredTrack> store =
          Stores.keyValueStoreBuilder(
                  Stores.inMemoryKeyValueStore(TrackingTopology.TRACK_STORE),
                  Serdes.String(),
                  ProtoSerdes.of(StoredTrack.parser()))
              .withLoggingDisabled()
              .build();
      setCurrentSystemTimeMs(nowMs);
      store.init(getStateStoreContext(), store);
      addStateStore(store);
      processor.init(this);
    }

    @Override
    public <K extends String, V extends Message> void forward(Record<K, V> record, String to) {
      if (record.value() instanceof TrackState track) {
        tracks.put(track.getSubject(), track);
      } else if (record.value() instanceof Alert alert) {
        published.add(alert);
      } else if (to.equals(TrackingTopology.REGROUPED.sink())
          || record.value() instanceof Handover) {
        underWay.add(new Record<>(record.key(), record.value(), record.timestamp()));
      }
    }
  }

  public Pipeline(Registry registry, Function<LatLon, OptionalDouble> tiles) {
    this.registry = registry;
    this.tiles = tiles;
    tasks.add(new Task(0, Sample.START_MS - 60_000));
  }

  void raisePartitions(int count, long nowMs) {
    addPartitions(count, nowMs);
    noticePartitions(nowMs);
  }

  /** The tasks that were there go on with the old number. */
  void addPartitions(int count, long nowMs) {
    partitions = count;
    while (tasks.size() < count) {
      tasks.add(new Task(tasks.size(), nowMs));
    }
  }

  /** As when a partition's stored state is gone. */
  void replaceTask(int partition, long nowMs) {
    tasks.set(partition, new Task(partition, nowMs));
  }

  void noticePartitions(long nowMs) {
    tasks.forEach(task -> task.scheduledPunctuators().get(1).getPunctuator().punctuate(nowMs));
  }

  public void hear(Fix fix, long nowMs) {
    deliver(Topics.FIXES, fix.getTransmitter(), new Received<>(Optional.of(fix), null), nowMs);
    sendOver(nowMs);
  }

  /** Puts all tracks to the rules, if half a second has passed since the last time. */
  public void review(long nowMs) {
    traffic = new Traffic(tracks.values(), registry, Sample.LIMITS, nowMs);
    for (Task task : tasks) {
      task.setCurrentSystemTimeMs(nowMs);
      task.scheduledPunctuators().get(0).getPunctuator().punctuate(nowMs);
    }
    sendOver(nowMs);
  }

  private void sendOver(long nowMs) {
    for (Record<String, ? extends Message> record; (record = underWay.poll()) != null; sentOver++) {
      byte[] bytes = record.value().toByteArray();
      deliver(
          Topics.AIRCRAFT_FIXES, record.key(), new Received<>(Fixes.parse(bytes), bytes), nowMs);
    }
  }

  private void deliver(String topic, String key, Received<Fix> value, long nowMs) {
    int partition = KeySlices.partition(key, partitions);
    Task task = tasks.get(partition);
    task.setCurrentSystemTimeMs(nowMs);
    task.setRecordMetadata(topic, partition, 0);
    task.processor.process(new Record<>(key, value, nowMs));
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
  public int partitions() {
    return partitions;
  }

  @Override
  public void setFusing(int partition, boolean fusing) {}

  @Override
  public int partitionsFused() {
    return 1;
  }

  @Override
  public void show(TrackState track) {
    shownStartsMs.add(track.getFlightStartMs());
  }

  @Override
  public Optional<TrackState> shown(String subject) {
    return Optional.ofNullable(tracks.get(subject));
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
