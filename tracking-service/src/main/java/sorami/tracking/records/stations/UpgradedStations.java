package sorami.tracking.records.stations;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import sorami.core.proto.Heartbeat;
import sorami.core.proto.StationReport;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/**
 * Settles, for each station of an earlier version, whether it is mobile: it is if it says where it
 * is.
 */
@Singleton
class UpgradedStations {
  private static final long EVERY_MS = 2000;

  private final RegistryStore store;
  private final StationMonitor monitor;

  UpgradedStations(RegistryStore store, StationMonitor monitor) {
    this.store = store;
    this.monitor = monitor;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("upgraded stations", this::settleAll).inBackground();
  }

  private void settleAll() throws InterruptedException {
    Thread.sleep(EVERY_MS);
    for (Station station : store.current().stations()) {
      if (station.mobile() == null && monitor.isCaughtUp()) {
        monitor
            .heartbeat(station.id())
            .map(StationReport::getHeartbeat)
            .filter(heartbeat -> !heartbeat.getImporting())
            .ifPresent(heartbeat -> settle(station.id(), reportsPlace(heartbeat)));
      }
    }
  }

  /** Its receiver may have no fix just now. */
  private static boolean reportsPlace(Heartbeat heartbeat) {
    return heartbeat.hasPosition()
        || heartbeat.getInputsList().stream().anyMatch(StationMonitor::isOwnReceiver);
  }

  private void settle(String id, boolean mobile) {
    EventLoop.await(
        () ->
            store.change(
                session ->
                    session
                        .createMutationQuery(
                            "update StationEntity set mobile = ?2 where id = ?1 and mobile is null")
                        .setParameter(1, id)
                        .setParameter(2, mobile)
                        .executeUpdate()
                        .call(
                            changed ->
                                changed == 0 || !mobile
                                    ? Uni.createFrom().voidItem()
                                    : Audit.recordOwn(
                                        session,
                                        Action.STATION_CHANGE,
                                        "station " + id + " is mobile",
                                        "It is from an earlier version, and reports its own place."))));
  }
}
