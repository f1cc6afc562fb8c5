package sorami.tracking.registry.enrolment;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import sorami.core.keys.KeyStates;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.store.StationEntity;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.support.threads.Workers;

/**
 * At the start, gives the broker the accounts and revocations that the database has and it lacks. A
 * restored database therefore needs nothing of the old Kafka.
 */
@Singleton
class BrokerRepair {
  private final RegistryStore store;
  private final BrokerAccounts accounts;
  private final KeyVersions keys;

  BrokerRepair(RegistryStore store, BrokerAccounts accounts, KeyVersions keys) {
    this.store = store;
    this.accounts = accounts;
    this.keys = keys;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.once("repair of stations' accounts", this::run);
  }

  private void run() {
    // Fails here while the broker is away, and not with the registry locked.
    accounts.lacking(List.of());
    keys.lowest();
    EventLoop.await(
        () ->
            store.change(
                session ->
                    session
                        .createSelectionQuery("from StationEntity", StationEntity.class)
                        .getResultList()
                        .chain(rows -> EventLoop.offloadRun(() -> repair(rows)))));
  }

  private void repair(List<StationEntity> rows) {
    Map<String, Integer> lowest = keys.lowest();
    for (StationEntity row : rows) {
      int inForce = row.revokedAt == null ? row.keyVersion : row.keyVersion + 1;
      if (lowest.getOrDefault(row.id, 1) < inForce) {
        keys.publish(row.id, KeyStates.withdrawing(inForce, 0, 0));
      }
    }
    accounts.lacking(rows).forEach(row -> accounts.open(row.id, row.keyVersion));
  }
}
