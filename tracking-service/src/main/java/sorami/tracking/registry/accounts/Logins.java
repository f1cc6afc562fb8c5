package sorami.tracking.registry.accounts;

import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import sorami.tracking.registry.store.EndedLoginEntity;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.clock.ClockStep;

/**
 * Ends log-ins before their tokens expire. A signed token cannot be called back, so the ending is
 * put into the registry, which every replica follows.
 */
@Startup
@Singleton
public class Logins {
  /** Longer than any sensible token lives. */
  private static final Duration REMEMBERED = Duration.ofDays(1);

  private final RegistryStore store;
  private final Clock clock;
  private volatile Instant setBackAt;

  Logins(RegistryStore store, Clock clock) {
    this.store = store;
    this.clock = clock;
    this.setBackAt = clock.instant();
  }

  void noteStep(@Observes ClockStep step) {
    if (step.by().isNegative()) {
      setBackAt = clock.instant();
    }
  }

  public boolean isValid(Login login) {
    Instant now = clock.instant();
    return now.isBefore(login.expiresAt()) && !login.wasEnded(store.current(), now, setBackAt);
  }

  /** Voids every token of an account that no longer exists. */
  public Uni<Void> endForGood(String userId) {
    return end(Login.removal(userId));
  }

  /** Voids the tokens issued so far to a session or a user, named by the provider's ID for it. */
  public Uni<Void> end(String id) {
    EndedLoginEntity row = new EndedLoginEntity();
    row.id = id;
    row.endedAt = clock.instant();
    return store.change(
        session ->
            session
                .createMutationQuery("delete EndedLoginEntity where endedAt < ?1 or id = ?2")
                .setParameter(1, row.endedAt.minus(REMEMBERED))
                .setParameter(2, id)
                .executeUpdate()
                .chain(() -> session.persist(row)));
  }
}
