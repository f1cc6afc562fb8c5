package sorami.tracking.tracks.heartbeats;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import sorami.core.fix.Fixes;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.core.proto.Heartbeat;
import sorami.core.proto.InputStatus;
import sorami.core.proto.StationCounts;
import sorami.core.proto.StationReport;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.radio.channel.SlottedChannel;
import sorami.tracking.registry.Station;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.TopicFollower;
import sorami.tracking.support.kafka.UnreadableRecords;
import sorami.tracking.support.threads.Workers;

/** What each station last said of itself, and what ingest has counted of it. */
@Singleton
public class StationMonitor {
  /** Five heartbeats. */
  private static final Duration OFFLINE = Duration.ofSeconds(10);

  /** How a station is doing. */
  public enum Status {
    ONLINE,
    INPUT_SILENT,
    OFFLINE
  }

  private final Map<String, StationReport> heartbeats = new ConcurrentHashMap<>();
  private final Map<String, Map<String, StationCounts>> counts = new ConcurrentHashMap<>();
  private final TopicFollower follower;
  private final UnreadableRecords unreadable;
  private final StreamPulses ingest = new StreamPulses();
  private final StreamPulses fusion = new StreamPulses();

  StationMonitor(KafkaClients kafka, UnreadableRecords unreadable) {
    this.follower = new TopicFollower(kafka, Topics.STATION_STATUS, Instant.EPOCH);
    this.unreadable = unreadable;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("station monitor", this::follow);
  }

  public Optional<StationReport> heartbeat(String station) {
    return Optional.ofNullable(heartbeats.get(station));
  }

  /** One for each of ingest's tasks. */
  public Collection<StationCounts> counts(String station) {
    return counts.getOrDefault(station, Map.of()).values();
  }

  /** Where it was enrolled, or for a mobile one where it last said that it is. */
  public LatLon position(Station station) {
    return reportedPosition(station.id())
        .filter(at -> station.mayMove())
        .orElse(station.position());
  }

  /** By its own GNSS receiver. */
  public Optional<LatLon> reportedPosition(String station) {
    return heartbeat(station).flatMap(StationMonitor::positionIn);
  }

  public static Optional<LatLon> positionIn(StationReport report) {
    return Optional.of(report.getHeartbeat())
        .filter(Heartbeat::hasPosition)
        .map(heartbeat -> LatLon.of(heartbeat.getPosition()))
        .filter(LatLon::isOnEarth);
  }

  public static boolean isOwnReceiver(InputStatus input) {
    return input.getName().startsWith("nmea=");
  }

  public Status status(String station, Instant now) {
    StationReport report = heartbeats.get(station);
    if (report == null || Math.abs(now.toEpochMilli() - report.getAtMs()) > OFFLINE.toMillis()) {
      return Status.OFFLINE;
    }
    // The station's own GNSS receiver never falls silent, and hears no aircraft.
    List<InputStatus> receivers =
        report.getHeartbeat().getInputsList().stream()
            .filter(input -> !isOwnReceiver(input))
            .toList();
    return receivers.stream().noneMatch(input -> InputState.of(input) == InputState.RECEIVING)
        ? Status.INPUT_SILENT
        : Status.ONLINE;
  }

  /** Whether nothing has ever come from it. */
  public boolean isAwaited(String station) {
    return isCaughtUp() && !heartbeats.containsKey(station) && !counts.containsKey(station);
  }

  /** Whether it has read what was said before this replica started. */
  public boolean isCaughtUp() {
    return follower.isCaughtUp();
  }

  public StreamPulses ingest() {
    return ingest;
  }

  public StreamPulses fusion() {
    return fusion;
  }

  /**
   * How far the server's clock is ahead of GNSS time, if the stations online say that it is wrong.
   */
  public OptionalLong clockErrorMs(Instant now) {
    return ClockError.of(
        heartbeats.values().stream()
            .filter(report -> Math.abs(now.toEpochMilli() - report.getAtMs()) <= OFFLINE.toMillis())
            .toList());
  }

  public double channelLoad(String station, Instant now) {
    double slots =
        heartbeat(station).filter(last -> status(station, now) != Status.OFFLINE).stream()
            .flatMap(last -> last.getHeartbeat().getInputsList().stream())
            .mapToDouble(InputStatus::getSlotsWanted)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return Rounding.measure(slots / SlottedChannel.SLOTS);
  }

  private void follow() {
    follower.poll(
        Duration.ofSeconds(1),
        record ->
            Protos.parse(StationReport.parser(), record.value())
                .filter(report -> record.key() != null && Fixes.isTime(report.getAtMs()))
                .ifPresentOrElse(
                    report -> take(record.key(), report),
                    () -> unreadable.setAside(Topics.STATION_STATUS, record.value())));
  }

  private void take(String key, StationReport report) {
    if (report.hasHeartbeat()) {
      heartbeats.put(report.getStation(), report);
    } else if (report.hasCounts()) {
      counts
          .computeIfAbsent(report.getStation(), station -> new ConcurrentHashMap<>())
          .put(key, report.getCounts());
    } else {
      (report.getOfFusion() ? fusion : ingest).take(key, report);
    }
  }
}
