package sorami.tracking.api.stations;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.Heartbeat;
import sorami.core.proto.InputStatus;
import sorami.core.proto.StationCounts;
import sorami.core.proto.StationReport;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.tracks.heartbeats.InputState;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/**
 * A station. Only an admin is told more than where it is and whether it is online: its figures
 * would show when a rival flies nearby.
 *
 * @param channelLoad the share of the 400 MHz slots that is wanted; also for those who watch its
 *     area
 * @param clockSkewMs how far the station's clock is ahead of the server's
 * @param rejects by reason, in the agent since it started and in ingest ever
 * @param reportedAwayM how far a fixed station says that it is from where it was enrolled, if that
 *     is far
 * @param waiting it has never connected; its status is then offline
 * @param soleFixes the fixes in history that no other station heard
 */
@Outbound
public record StationView(
    String id,
    String name,
    double lat,
    double lon,
    double antennaHeightM,
    String status,
    @Nullable Double channelLoad,
    @Nullable Boolean saturating,
    @Nullable Instant lastSeen,
    @Nullable Long clockSkewMs,
    @Nullable Long spoolDepth,
    @Nullable Long spoolDropped,
    @Nullable Long receptions,
    @Nullable Map<String, Long> rejects,
    @Nullable Long soleFixes,
    @Nullable List<InputView> inputs,
    @Nullable Boolean mobile,
    @Nullable Double reportedAwayM,
    @Nullable Boolean waiting,
    @Nullable List<SensorView> sensors) {

  /** One of the agent's inputs: {@code receiving}, {@code silent} or {@code closed}. */
  @Outbound
  public record InputView(String name, String status, long receptions) {
    static InputView of(InputStatus input) {
      return new InputView(
          input.getName(), Check.label(InputState.of(input)), input.getReceptions());
    }
  }

  /** With half of the slots wanted, random slots lose four bursts in ten. */
  private static final double SATURATING = 0.5;

  private static final double FAR_M = 1000;

  public static boolean isOverseenBy(Viewer viewer, LatLon station, Registry registry) {
    return viewer.isAdmin()
        || (viewer.watchesJurisdiction()
            && registry.organisation(viewer.org()).jurisdiction().contains(station));
  }

  static StationView brief(Station station, StationMonitor monitor, Instant now, boolean overseen) {
    double load = monitor.channelLoad(station.id(), now);
    LatLon at = monitor.position(station);
    String status =
        monitor.status(station.id(), now) == StationMonitor.Status.OFFLINE ? "offline" : "online";
    return new StationView(
        station.id(),
        station.name(),
        at.lat(),
        at.lon(),
        station.antennaHeightM(),
        status,
        overseen ? load : null,
        overseen ? load >= SATURATING : null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        waiting(station, monitor),
        null);
  }

  static StationView full(
      Station station, StationMonitor monitor, Instant now, @Nullable Long soleFixes) {
    LatLon at = monitor.position(station);
    Optional<StationReport> report = monitor.heartbeat(station.id());
    Optional<Heartbeat> heartbeat = report.map(StationReport::getHeartbeat);
    List<InputStatus> inputs = heartbeat.map(Heartbeat::getInputsList).orElse(List.of());
    Collection<StationCounts> counts = monitor.counts(station.id());
    Map<String, Long> rejects = new TreeMap<>();
    Stream.concat(
            inputs.stream().map(InputStatus::getRejectsMap),
            counts.stream().map(StationCounts::getRejectsMap))
        .forEach(part -> part.forEach((reason, count) -> rejects.merge(reason, count, Long::sum)));
    return new StationView(
        station.id(),
        station.name(),
        at.lat(),
        at.lon(),
        station.antennaHeightM(),
        Check.label(monitor.status(station.id(), now)),
        monitor.channelLoad(station.id(), now),
        monitor.channelLoad(station.id(), now) >= SATURATING,
        report.map(last -> Instant.ofEpochMilli(last.getAtMs())).orElse(null),
        report.map(StationReport::getSkewMs).orElse(null),
        heartbeat.map(Heartbeat::getSpoolDepth).orElse(null),
        heartbeat.map(Heartbeat::getSpoolDropped).orElse(null),
        counts.stream().mapToLong(StationCounts::getReceptions).sum(),
        rejects,
        soleFixes,
        inputs.stream().map(InputView::of).toList(),
        station.mayMove(),
        monitor
            .reportedPosition(station.id())
            .map(said -> Math.rint(said.distanceM(at)))
            .filter(awayM -> awayM > FAR_M)
            .orElse(null),
        waiting(station, monitor),
        SensorView.of(station, at, report));
  }

  private static @Nullable Boolean waiting(Station station, StationMonitor monitor) {
    return monitor.isAwaited(station.id()) ? Boolean.TRUE : null;
  }
}
