package sorami.tracking.access;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import sorami.tracking.registry.EndedLoginEntity;
import sorami.tracking.registry.RegistryStore;

/**
 * Ends log-ins before their tokens expire. A signed token cannot be called back, so the ending is
 * put into the registry, which every replica follows.
 */
@Singleton
public class Logins {
  /** Longer than any sensible token lives. */
  private static final Duration REMEMBERED = Duration.ofDays(1);

  private final RegistryStore store;
  private final Clock clock;

  Logins(RegistryStore store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  public boolean isValid(Login login) {
    return clock.instant().isBefore(login.expiresAt()) && !login.wasEnded(store.current());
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
