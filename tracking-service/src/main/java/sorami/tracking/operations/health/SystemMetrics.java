package sorami.tracking.operations.health;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import sorami.tracking.operations.disk.Disks;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.threads.Workers;

/**
 * The System page's figures as metrics, and its notices in the log. NaN is a figure that is not
 * known.
 */
@Singleton
class SystemMetrics {
  private static final Logger LOG = Logger.getLogger(SystemMetrics.class);
  private static final long LOG_EVERY_MS = 5000;

  private final SystemMonitor system;
  private final MeterRegistry meters;
  private List<Notice> logged = List.of();

  SystemMetrics(SystemMonitor system, MeterRegistry meters) {
    this.system = system;
    this.meters = meters;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    for (Part part : Part.values()) {
      gauge("part.up", report -> report.isUp(part) ? 1 : 0, "part", Check.label(part));
    }
    gauge("live.delay.seconds", SystemReport::liveDelayS);
    gauge("history.delay.seconds", SystemReport::historyDelayS);
    for (String disk : List.of(Disks.KAFKA, Disks.DATABASE)) {
      diskGauge("disk.free.bytes", disk, SystemReport.DiskState::freeBytes);
      diskGauge("disk.size.bytes", disk, SystemReport.DiskState::sizeBytes);
      diskGauge("disk.days.left", disk, SystemReport.DiskState::daysLeft);
    }
    gauge("rows.set.aside", report -> report.setAside().size());
    gauge("stations.throttled", report -> report.throttledStations().size());
    gauge(
        "last.backup.timestamp.seconds",
        report -> requireNonNullElse(report.lastBackupAt(), Instant.EPOCH).getEpochSecond());
    workers.start("notice log", this::logChanges);
  }

  private void gauge(String name, Function<SystemReport, @Nullable Number> figure, String... tags) {
    Gauge.builder(
            "sorami." + name, () -> requireNonNullElse(figure.apply(system.report()), Double.NaN))
        .tags(tags)
        .register(meters);
  }

  private void diskGauge(
      String name, String disk, Function<SystemReport.DiskState, @Nullable Number> figure) {
    gauge(
        name,
        report ->
            report.disks().stream()
                .filter(state -> state.name().equals(disk))
                .findFirst()
                .map(figure)
                .orElse(null),
        "disk",
        disk);
  }

  private void logChanges() throws InterruptedException {
    Thread.sleep(LOG_EVERY_MS);
    List<Notice> notices = Notice.of(system.report(), true);
    if (notices.isEmpty() && !logged.isEmpty()) {
      LOG.info("The platform works normally again.");
    } else if (!notices.equals(logged)) {
      LOG.warn("See the System page: " + notices.stream().map(Check::label).toList());
    }
    logged = notices;
  }
}
