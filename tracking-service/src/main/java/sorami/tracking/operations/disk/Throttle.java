package sorami.tracking.operations.disk;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import sorami.core.proto.StationCounts;
import sorami.tracking.registry.enrolment.StationQuotas;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/** Keeps stations from filling a disk. What they may not send waits in their spools. */
@Singleton
public class Throttle {
  private static final Logger LOG = Logger.getLogger(Throttle.class);
  private static final long EVERY_MS = 3000;

  private final ThrottleRule rule = new ThrottleRule();
  private final StationQuotas quotas;
  private final StationMonitor monitor;
  private final Disks disks;
  private Map<String, Long> counted = Map.of();
  private long countedNs = System.nanoTime();
  private volatile List<String> held = List.of();

  Throttle(StationQuotas quotas, StationMonitor monitor, Disks disks) {
    this.quotas = quotas;
    this.monitor = monitor;
    this.disks = disks;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("station throttle", this::adjust);
  }

  /** The IDs of the stations that are held back. */
  public List<String> held() {
    return held;
  }

  private void adjust() throws InterruptedException {
    Thread.sleep(EVERY_MS);
    List<String> now =
        quotas
            .apply(stations -> rule.choose(stations, rates(stations.keySet()), disks.lastKnown()))
            .stream()
            .sorted()
            .toList();
    if (!now.equals(held)) {
      LOG.warn(
          now.isEmpty()
              ? "No station is held back any more."
              : "The disk is low, so these stations are held back and spool: " + now);
    }
    held = now;
  }

  private Map<String, Double> rates(Set<String> stations) {
    double seconds = (System.nanoTime() - countedNs) / 1e9;
    Map<String, Long> before = counted;
    countedNs = System.nanoTime();
    counted =
        monitor.isCaughtUp()
            ? stations.stream().collect(Collectors.toMap(id -> id, this::bytes))
            : Map.of();
    Map<String, Double> perS = new HashMap<>();
    counted.forEach(
        (id, count) -> perS.put(id, Math.max(0, count - before.getOrDefault(id, count)) / seconds));
    return perS;
  }

  private long bytes(String station) {
    return monitor.counts(station).stream().mapToLong(StationCounts::getBytes).sum();
  }
}
