package sorami.tracking.tracks.stream;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.protobuf.Parser;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.StationReport;
import sorami.core.proto.TrackState;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.maps.ground.Ground;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.zones.ZoneInput;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.json.Json;
import sorami.tracking.tracks.alertrules.Traffic;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.fusion.Script;
import sorami.tracking.visibility.AlertGate;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.World;

/** The real topology with no broker, a clock that the test turns, and a world of its own. */
final class Rig implements Environment, AutoCloseable {

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .findAndRegisterModules()
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

  final World world = new World();
  final Map<String, TrackState> tracks = new HashMap<>();
  final Map<String, Alert> alerts = new LinkedHashMap<>();
  final Map<String, StationReport> heartbeats = new HashMap<>();
  final List<Alert> published = new ArrayList<>();
  final List<Fix> marks = new ArrayList<>();
  final List<Fix> openers = new ArrayList<>();
  OptionalDouble terrainMslM = OptionalDouble.empty();

  /** How much the terrain rises for each metre east of alpha's site. */
  double slope;

  double terrainErrorM;

  boolean steady = true;
  int second;

  private final TopologyTestDriver driver =
      new TopologyTestDriver(
          TrackingTopology.build(this, Sample.LIMITS, Duration.ofMinutes(2), Duration.ofHours(24)),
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
      read(Topics.HISTORY, Fix.parser())
          .forEach(mark -> (mark.getOpensTrack() ? openers : marks).add(mark));
      for (Alert alert : read(Topics.ALERTS, Alert.parser())) {
        alerts.put(alert.getId(), alert);
        published.add(alert);
      }
    }
  }

  void fly(int seconds, IntFunction<Fix.Builder> heard) {
    run(seconds, second -> List.of(heard.apply(second)));
  }

  /** Runs on to the end of the longest. */
  void play(Script... scripts) {
    playUntil(Stream.of(scripts).mapToInt(Script::length).max().orElseThrow(), scripts);
  }

  void playUntil(int end, Script... scripts) {
    run(end - second, at -> Stream.of(scripts).flatMap(script -> script.at(at).stream()).toList());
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

  List<String> types() {
    return alerts.values().stream().map(Alert::getType).toList();
  }

  /** A transmitter's track as a viewer gets it, or a missing node. */
  JsonNode track(String transmitter, String org, String role) {
    return Optional.ofNullable(tracks.get(registry.subjectAt(transmitter, now())))
        .flatMap(gate(org, role).tracks(tracks.values(), alerts.values())::view)
        .<JsonNode>map(JSON::valueToTree)
        .orElse(MissingNode.getInstance());
  }

  /** As alpha gets it. */
  JsonNode track(String transmitter) {
    return track(transmitter, "alpha", "operator");
  }

  /**
   * A zone of the city's, 1 km from south to north, that reaches east from the middle of an edge.
   */
  void zone(LatLon edge, double widthM, String volume, String more) {
    LatLon corner = edge.moved(180, 500);
    Box box = Box.at(corner).union(Box.at(corner.moved(0, 1000).moved(90, widthM)));
    world.rows.zones.add(
        ZoneInput.parse(
            UUID.randomUUID(),
            "city",
            Json.parse(
                "{'name': 'z', 'volumes': [{'geometry': %s %s}] %s}"
                    .formatted(GeoJson.of(Shapes.of(box)), volume, more)
                    .replace('\'', '"'))));
  }

  private Gate gate(String org, String role) {
    return new Gate(
        new Viewer("someone", org, Set.of(role)),
        world.registry(),
        world.rows.grants,
        World.SETTINGS,
        this::ground,
        now());
  }

  List<AlertView> seenBy(String org, String role) {
    AlertGate gate = gate(org, role).alerts();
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
    return new Traffic(tracks.values(), registry, Sample.LIMITS, nowMs);
  }

  @Override
  public int partitions() {
    return 1;
  }

  @Override
  public void setFusing(int partition, boolean fusing) {}

  @Override
  public int partitionsFused() {
    return 1;
  }

  @Override
  public void show(TrackState track) {}

  @Override
  public Optional<TrackState> shown(String subject) {
    return Optional.empty();
  }

  @Override
  public Optional<Ground> ground(LatLon at) {
    return terrainMslM.stream()
        .mapToObj(
            atSite ->
                new Ground(
                    atSite + slope * Offset.between(World.ALPHA_SITE, at).east(), terrainErrorM))
        .findFirst();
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
