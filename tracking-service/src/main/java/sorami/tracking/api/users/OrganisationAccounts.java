package sorami.tracking.api.users;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Predicate;
import org.hibernate.reactive.mutiny.Mutiny;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Logins;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.threads.EventLoop;

/** The accounts of whole organisations. */
@Singleton
public class OrganisationAccounts {
  private final Configuration.Oidc oidc;
  private final Mutiny.SessionFactory sessions;
  private final Logins logins;

  OrganisationAccounts(Configuration config, Mutiny.SessionFactory sessions, Logins logins) {
    this.oidc = config.oidc();
    this.sessions = sessions;
    this.logins = logins;
  }

  /**
   * Waits for Keycloak, and can be repeated after a failure. With another provider it does nothing.
   * Each log-in is ended first, since a removed account is no longer listed for a second attempt.
   */
  public void remove(String org, Viewer admin) {
    if (oidc.directorySecret().isEmpty()) {
      return;
    }
    AccountDirectory directory = AccountDirectory.open(oidc, Duration.ofSeconds(20));
    for (Account account : directory.all()) {
      if (account.org().equals(org)) {
        EventLoop.await(
            () ->
                sessions.withTransaction(
                    session -> Audit.record(session, admin, Action.USER_REMOVAL, account.user())));
        EventLoop.await(() -> logins.endForGood(account.id()));
        directory.remove(account);
      }
    }
  }

  /**
   * Tells the organisations that have an authority. Where that cannot be known, any may have one.
   * Waits for Keycloak.
   */
  public Predicate<String> authorities() {
    try {
      return AccountDirectory.open(oidc, Duration.ofSeconds(5))
          .authorities()
          .<Predicate<String>>map(orgs -> orgs::contains)
          .orElse(org -> true);
    } catch (Refusal unknown) {
      return org -> true;
    }
  }
}
