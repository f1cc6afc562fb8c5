package sorami.tracking.api.webhooks;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import sorami.tracking.api.users.AccountDirectory;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.Webhook;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.support.threads.Workers;

/**
 * Removes the webhooks of an account that was removed, disabled or given other rights in Keycloak
 * itself. It asks before a delivery, and now and then.
 */
@Singleton
class WebhookOwners {
  private static final Logger LOG = Logger.getLogger(WebhookOwners.class);
  private static final long SWEEP_MS = 30_000;

  /** Short, since deliveries wait for it. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  /** Keycloak is not asked again for this long after it has failed to answer. */
  private static final long REST_NS = TimeUnit.SECONDS.toNanos(15);

  private final Cache<UUID, Boolean> justChecked =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(1)).build();
  private final RegistryStore store;
  private final Configuration.Oidc oidc;
  private volatile long failedNs = System.nanoTime() - REST_NS;

  WebhookOwners(RegistryStore store, Configuration config) {
    this.store = store;
    this.oidc = config.oidc();
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start(
        "check of webhooks' makers",
        () -> {
          Thread.sleep(SWEEP_MS);
          check(store.current().webhooks().stream().map(Webhook::id).collect(Collectors.toSet()));
        });
  }

  /** While Keycloak is down nobody can be removed there, and alerts must still go out. */
  void check(Set<UUID> webhooks) {
    List<Webhook> due =
        store.current().webhooks().stream()
            .filter(
                webhook ->
                    webhooks.contains(webhook.id())
                        && justChecked.getIfPresent(webhook.id()) == null)
            .toList();
    if (due.isEmpty()
        || oidc.directorySecret().isEmpty()
        || System.nanoTime() - failedNs < REST_NS) {
      return;
    }
    try {
      AccountDirectory directory = AccountDirectory.open(oidc, PATIENCE);
      for (Webhook webhook : due) {
        if (!directory.stillHas(webhook.userId(), webhook.org(), webhook.roles())) {
          remove(webhook);
        }
        justChecked.put(webhook.id(), true);
      }
    } catch (Refusal e) {
      failedNs = System.nanoTime();
      LOG.warn("Webhooks' makers cannot be checked: " + e.getMessage());
    }
  }

  private void remove(Webhook webhook) {

    EventLoop.await(
        () ->
            store.change(
                session ->
                    session
                        .createMutationQuery("delete WebhookEntity where id = ?1")
                        .setParameter(1, webhook.id())
                        .executeUpdate()
                        .call(
                            removed ->
                                removed == 0
                                    ? Uni.createFrom().voidItem()
                                    : Audit.recordOwn(
                                        session,
                                        Action.WEBHOOK_REMOVAL,
                                        webhook.discreetUrl(),
                                        "The account "
                                            + webhook.user()
                                            + " was removed or changed in Keycloak."))));
  }
}
