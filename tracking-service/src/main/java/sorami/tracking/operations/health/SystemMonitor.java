package sorami.tracking.operations.health;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.Rounding;
import sorami.tracking.operations.catchup.HistoryDelay;
import sorami.tracking.operations.disk.DiskSpace;
import sorami.tracking.operations.disk.Disks;
import sorami.tracking.operations.disk.Throttle;
import sorami.tracking.records.history.HistoryWriter;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.kafka.UnreadableRecords;
import sorami.tracking.support.sql.DatabaseRewinds;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.heartbeats.StationMonitor;
import sorami.tracking.tracks.picture.LiveDelay;

/** Puts together what the meters and probes last found. It waits for nothing. */
@Singleton
public class SystemMonitor {
  /** Shorter trouble passes by itself. */
  private static final Duration HISTORY_FAILING = Duration.ofSeconds(5);

  private static final Duration WORKER_FAILING = Duration.ofSeconds(30);

  private final Probes probes;
  private final RegistryStore store;
  private final StationMonitor monitor;
  private final Workers workers;
  private final LiveDelay liveDelay;
  private final HistoryDelay historyDelay;
  private final Disks disks;
  private final Throttle throttle;
  private final UnreadableRecords unreadable;
  private final DatabaseRewinds rewinds;
  private final Clock clock;
  private volatile long outageNs = System.nanoTime() - WORKER_FAILING.toNanos();

  SystemMonitor(
      Probes probes,
      RegistryStore store,
      StationMonitor monitor,
      Workers workers,
      LiveDelay liveDelay,
      HistoryDelay historyDelay,
      Disks disks,
      Throttle throttle,
      UnreadableRecords unreadable,
      DatabaseRewinds rewinds,
      Clock clock) {
    this.probes = probes;
    this.store = store;
    this.monitor = monitor;
    this.workers = workers;
    this.liveDelay = liveDelay;
    this.historyDelay = historyDelay;
    this.disks = disks;
    this.throttle = throttle;
    this.unreadable = unreadable;
    this.rewinds = rewinds;
    this.clock = clock;
  }

  public SystemReport report() {
    return new SystemReport(
        Arrays.stream(Part.values())
            .map(part -> SystemReport.PartState.of(part, isUp(part)))
            .toList(),
        failingWorkers(),
        seconds(liveDelay.ms()),
        seconds(historyDelay.ms()),
        disks.all().stream().map(SystemMonitor::view).toList(),
        throttle.held(),
        store.current().setAside(),
        unreadable.count(),
        probes.lastBackup(),
        rewinds.last().orElse(null));
  }

  /** While a server is down, and just after, that workers fail tells the admin nothing more. */
  private List<String> failingWorkers() {
    if (!Stream.of(Part.KAFKA, Part.DATABASE, Part.LOGIN).allMatch(this::isUp)) {
      outageNs = System.nanoTime();
    }
    return System.nanoTime() - outageNs < WORKER_FAILING.toNanos()
        ? List.of()
        : workers.inTroubleFor(WORKER_FAILING);
  }

  private boolean isUp(Part part) {
    return switch (part) {
      case KAFKA -> probes.isBrokerUp();
      case DATABASE -> store.isDatabaseReachable();
      case LOGIN -> probes.isProviderUp();
      case INGEST -> monitor.ingest().areBeating(clock.millis());
      case FUSION -> monitor.fusion().areBeating(clock.millis());
      case HISTORY ->
          probes.isBrokerUp()
              && store.isDatabaseReachable()
              && !workers.inTroubleFor(HISTORY_FAILING).contains(HistoryWriter.WORKER);
      case WORKERS -> failingWorkers().isEmpty();
    };
  }

  private static SystemReport.DiskState view(DiskSpace disk) {
    return new SystemReport.DiskState(
        disk.name(),
        disk.freeBytes(),
        disk.sizeBytes(),
        disk.isLow(),
        disk.daysLeft().isPresent() ? Rounding.measure(disk.daysLeft().getAsDouble()) : null);
  }

  private static @Nullable Double seconds(OptionalLong ms) {
    return ms.isPresent() ? ms.getAsLong() / 1000.0 : null;
  }
}
