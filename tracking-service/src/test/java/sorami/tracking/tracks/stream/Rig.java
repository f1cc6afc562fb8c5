package sorami.tracking.tracks.stream;

import com.google.protobuf.Parser;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.StationReport;
import sorami.core.proto.TrackState;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.tracks.alertrules.AlertLimits;
import sorami.tracking.tracks.alertrules.Traffic;
import sorami.tracking.visibility.AlertGate;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.World;

/** The real topology with no broker, a clock that the test turns, and a world of its own. */
final class Rig implements Environment, AutoCloseable {
  static final AlertLimits LIMITS =
      new AlertLimits(
          Duration.ofSeconds(10),
          new AlertLimits.Protected(50, 30),
          new AlertLimits.Protected(610, 76),
          Duration.ofSeconds(30),
          150,
          20);

  final World world = new World();
  final Map<String, TrackState> tracks = new HashMap<>();
  final Map<String, Alert> alerts = new LinkedHashMap<>();
  final Map<String, StationReport> heartbeats = new HashMap<>();
  OptionalDouble terrainMslM = OptionalDouble.empty();
  boolean steady = true;
  int second;

  private final TopologyTestDriver driver =
      new TopologyTestDriver(
          TrackingTopology.build(this, LIMITS, Duration.ofMinutes(2), Duration.ofHours(24)),
          World.NOW);
  private Registry registry = world.registry();

  /** Runs for some seconds, asking in each for the fixes that are heard. */
  void run(int seconds, IntFunction<List<Fix.Builder>> heard) {
    registry = world.registry();
    for (int end = second + seconds; second < end; second++) {
      for (Fix.Builder fix : heard.apply(second)) {
        driver
            .createInputTopic(Topics.FIXES, new StringSerializer(), new ByteArraySerializer())
            .pipeInput(fix.getTransmitter(), fix.build().toByteArray(), now());
      }
      read(Topics.TRACKS, TrackState.parser())
          .forEach(track -> tracks.put(track.getSubject(), track));
      driver.advanceWallClockTime(Duration.ofSeconds(1));
      read(Topics.ALERTS, Alert.parser()).forEach(alert -> alerts.put(alert.getId(), alert));
    }
  }

  void fly(int seconds, IntFunction<Fix.Builder> heard) {
    run(seconds, second -> List.of(heard.apply(second)));
  }

  void idle(int seconds) {
    run(seconds, second -> List.of());
  }

  Instant now() {
    return World.NOW.plusSeconds(second);
  }

  List<Alert> alerts(String type) {
    return alerts.values().stream().filter(alert -> alert.getType().equals(type)).toList();
  }

  List<AlertView> seenBy(String org, String role) {
    AlertGate gate =
        new Gate(
                new Viewer("someone", org, Set.of(role)),
                world.registry(),
                world.rows.grants,
                World.SETTINGS,
                now())
            .alerts();
    return alerts.values().stream()
        .flatMap(alert -> gate.view(new AlertLog.Entry(alert, null)).stream())
        .toList();
  }

  private <T> List<T> read(String topic, Parser<T> parser) {
    return driver
        .createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .map(bytes -> Protos.parse(parser, bytes).orElseThrow())
        .toList();
  }

  @Override
  public Registry registry() {
    return registry;
  }

  @Override
  public Traffic traffic(long nowMs) {
    return new Traffic(tracks.values(), registry, LIMITS, nowMs);
  }

  @Override
  public OptionalDouble terrainMslM(LatLon at) {
    return terrainMslM;
  }

  @Override
  public boolean isOutOfRange(Fix fix) {
    return LatLon.of(fix.getPosition()).distanceM(World.ALPHA_SITE) > 50_000;
  }

  @Override
  public Optional<StationReport> heartbeat(String station) {
    return Optional.ofNullable(heartbeats.get(station));
  }

  @Override
  public boolean isFeedSteady(long nowMs) {
    return steady;
  }

  @Override
  public void setAside(String topic, byte[] value) {
    throw new AssertionError("unreadable record on " + topic);
  }

  @Override
  public void close() {
    driver.close();
  }

  @Override
  public void noteFailedReview(RuntimeException failure) {
    throw new AssertionError(failure);
  }
}
