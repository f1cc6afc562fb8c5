package sorami.tracking.api.users;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Logins;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.threads.EventLoop;

/** People and programs. */
@Path("/api/v1/users")
@RolesAllowed(Role.ADMIN)
public class UsersResource {
  /** An account to make. A program logs in with client credentials. */
  @Schema(requiredProperties = {"user", "org", "roles"})
  public record NewAccount(
      @Nullable String user,
      @Nullable String name,
      @Nullable String org,
      @Nullable List<String> roles,
      boolean program) {}

  /** What is absent stays as it is. */
  public record AccountChange(
      @Nullable String name,
      @Nullable String org,
      @Nullable List<String> roles,
      @Nullable Boolean enabled) {}

  private final Configuration.Oidc oidc;
  private final @Nullable String authority;
  private final RegistryStore store;
  private final Mutiny.SessionFactory sessions;
  private final Viewers viewers;
  private final Logins logins;

  UsersResource(
      Configuration config,
      RegistryStore store,
      Mutiny.SessionFactory sessions,
      Viewers viewers,
      Logins logins) {
    this.oidc = config.oidc();
    this.authority = config.stations().certificateAuthority().orElse(null);
    this.store = store;
    this.sessions = sessions;
    this.viewers = viewers;
    this.logins = logins;
  }

  @GET
  @Operation(summary = "List people and programs")
  public Page<Account> list(@BeanParam Paging paging) {
    return paging.byKey(directory().all().stream(), account -> account.user() + " " + account.id());
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Add a person or a program; the answer has its secret, shown only this once")
  public Uni<Account> add(@Nullable NewAccount sent) {
    NewAccount body = Check.body(sent);
    String name = Check.text("user", body.user(), 100).toLowerCase(Locale.ROOT);
    if (!name.matches("[a-z0-9][a-z0-9._@-]{2,}") || AccountDirectory.isReserved(name)) {
      throw ErrorCode.BAD_USER_NAME.refusal();
    }
    String org = store.current().requireOrganisation("org", Check.present("org", body.org()));
    List<String> roles = checkedRoles(Check.present("roles", body.roles()), body.program());
    String realName = Check.optionalText("name", body.name(), Check.NAME_LENGTH);
    return audited(
        Action.USER_CREATION,
        "%s in %s as %s".formatted(name, org, roles) + named(realName),
        directory -> directory.create(name, realName, body.program(), org, roles));
  }

  @PATCH
  @Path("{id}")
  @Operation(
      summary =
          "Change an account's name, organisation or roles, or disable it; unless only the name is given, its log-ins end")
  public Uni<Account> change(@PathParam("id") String id, @Nullable AccountChange sent) {
    AccountChange body = Check.body(sent);
    String realName = Check.optionalText("name", body.name(), Check.NAME_LENGTH);
    if (body.name() != null && body.equals(new AccountChange(body.name(), null, null, null))) {
      return EventLoop.offload(() -> directory().one(id))
          .chain(
              old ->
                  audited(
                      Action.USER_CHANGE,
                      old.user() + named(realName),
                      directory -> directory.rename(old, realName)));
    }
    return ending(
        id,
        old -> {
          String org =
              store.current().requireOrganisation("org", requireNonNullElse(body.org(), old.org()));
          List<String> roles =
              checkedRoles(requireNonNullElse(body.roles(), old.roles()), old.program());
          boolean enabled = requireNonNullElse(body.enabled(), old.enabled());
          String subject =
              "%s from %s as %s to %s as %s%s"
                  .formatted(
                      old.user(), old.org(), old.roles(), org, roles, enabled ? "" : ", disabled");
          return audited(
              Action.USER_CHANGE,
              subject + named(realName),
              directory ->
                  directory.change(
                      body.name() == null ? old : directory.rename(old, realName),
                      org,
                      roles,
                      enabled));
        });
  }

  @POST
  @Path("{id}/reset")
  @Operation(summary = "Replace an account's password and second factor, or its client secret")
  public Uni<Account> reset(@PathParam("id") String id) {
    return ending(
        id,
        old ->
            audited(
                Action.USER_CREDENTIALS_RESET,
                old.user(),
                directory -> directory.resetCredentials(old)));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Remove an account")
  public Uni<Void> remove(@PathParam("id") String id) {
    return ending(
            id, old -> audited(Action.USER_REMOVAL, old.user(), directory -> directory.remove(old)))
        .chain(removed -> logins.endForGood(removed.id()));
  }

  /**
   * Tokens and webhooks hold the old rights, so a change voids them, even one that failed halfway.
   */
  private Uni<Account> ending(String id, Function<Account, Uni<Account>> change) {
    if (id.equals(viewers.login().userId())) {
      throw ErrorCode.OWN_ACCOUNT.refusal();
    }
    return EventLoop.offload(() -> directory().one(id))
        .chain(
            old ->
                change
                    .apply(old)
                    .eventually(
                        () ->
                            logins
                                .end(old.id())
                                .call(
                                    () ->
                                        store.change(
                                            session ->
                                                session
                                                    .createMutationQuery(
                                                        "delete WebhookEntity where userId = ?1")
                                                    .setParameter(1, old.id())
                                                    .executeUpdate()))));
  }

  /** Keycloak is not part of the transaction, so the entry goes first and a failure follows it. */
  private Uni<Account> audited(
      Action action, String subject, Function<AccountDirectory, Account> work) {
    Viewer viewer = viewers.current();
    return sessions
        .withTransaction(session -> Audit.record(session, viewer, action, subject))
        .chain(
            () ->
                EventLoop.offload(
                        () -> work.apply(directory()).withCredentials(oidc.issuer(), authority))
                    .onFailure()
                    .call(
                        () ->
                            sessions.withTransaction(
                                session ->
                                    Audit.record(
                                        session, viewer, Action.USER_CHANGE_FAILURE, subject))));
  }

  private static String named(@Nullable String name) {
    return name == null ? "" : ", named '" + name + "'";
  }

  private static List<String> checkedRoles(List<String> roles, boolean program) {
    if (roles.isEmpty() || !new HashSet<>(Role.ALL).containsAll(roles)) {
      throw ErrorCode.BAD_ROLES.refusal(Role.ALL);
    }
    if (program && (roles.contains(Role.ADMIN) || roles.contains(Role.AUTHORITY))) {
      throw ErrorCode.ROLE_NOT_FOR_PROGRAM.refusal();
    }
    return roles.stream().distinct().sorted().toList();
  }

  private AccountDirectory directory() {
    return AccountDirectory.open(oidc, Duration.ofSeconds(20));
  }
}
