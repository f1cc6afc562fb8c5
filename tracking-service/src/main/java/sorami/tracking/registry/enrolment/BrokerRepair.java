package sorami.tracking.registry.enrolment;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;
import sorami.core.keys.KeyStates;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.store.StationEntity;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.support.threads.Workers;

/**
 * Gives the broker the accounts and revocations that the database has and it lacks: at the start,
 * so that a restored database needs nothing of the old Kafka, and whenever an account goes missing.
 * Kafka 4.1 can forget every account when it restarts after one was deleted.
 */
@Singleton
class BrokerRepair {
  private static final Logger LOG = Logger.getLogger(BrokerRepair.class);
  private static final long LOOK_MS = 2000;

  private final RegistryStore store;
  private final BrokerAccounts accounts;
  private final KeyVersions keys;

  BrokerRepair(RegistryStore store, BrokerAccounts accounts, KeyVersions keys) {
    this.store = store;
    this.accounts = accounts;
    this.keys = keys;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.once(
        "repair of stations' accounts",
        () -> {
          // Fails here while the broker is away, and not with the registry locked.
          accounts.lacking(List.of());
          keys.lowest();
          repairUnderLock();
        });
    workers.start(
        "check of stations' accounts",
        () -> {
          Thread.sleep(LOOK_MS);
          List<Station> lacking = accounts.lacking(store.current().stations());
          if (!lacking.isEmpty() && !inForce(lacking, keys.lowest()).isEmpty()) {
            repairUnderLock();
          }
        });
  }

  /** A withdrawn key gets no account, even if a database that went back thinks it is in force. */
  static List<Station> inForce(List<Station> stations, Map<String, Integer> lowest) {
    return stations.stream()
        .filter(station -> lowest.getOrDefault(station.id(), 1) <= station.keyVersion())
        .toList();
  }

  /** The lock keeps a revocation that is under way from being undone. */
  private void repairUnderLock() {
    EventLoop.await(
        () ->
            store.change(
                session ->
                    session
                        .createSelectionQuery("from StationEntity", StationEntity.class)
                        .getResultList()
                        .map(rows -> rows.stream().map(StationEntity::value).toList())
                        .chain(stations -> EventLoop.offloadRun(() -> repair(stations)))));
  }

  private void repair(List<Station> stations) {
    Map<String, Integer> lowest = keys.lowest();
    for (Station station : stations) {
      int inForce = station.keyVersion() + (station.revoked() ? 1 : 0);
      if (lowest.getOrDefault(station.id(), 1) < inForce) {
        keys.publish(station.id(), KeyStates.withdrawing(inForce, 0, 0));
      }
    }
    List<Station> lost = inForce(accounts.lacking(stations), lowest);
    if (!lost.isEmpty()) {
      accounts.reopen(lost);
      LOG.warn("Stations' accounts that the broker lacked, now made again: " + lost.size());
    }
  }
}
