package sorami.tracking.api.users;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.wire.Secrets;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;

/** Accounts as Keycloak holds them: a person is a user, and a program is a client. */
public final class AccountDirectory {
  private static final String PROGRAM_PREFIX = "service-account-";
  private static final int PAGE = 500;

  private final KeycloakAdmin keycloak;

  private AccountDirectory(KeycloakAdmin keycloak) {
    this.keycloak = keycloak;
  }

  /** Logs in to Keycloak. Every method then waits for it, at most this long for each call. */
  public static AccountDirectory open(Configuration.Oidc oidc, Duration patience) {
    String secret =
        oidc.directorySecret().orElseThrow(() -> ErrorCode.ACCOUNTS_ELSEWHERE.refusal());
    return new AccountDirectory(
        new KeycloakAdmin(
            oidc.backChannelUrl().orElse(oidc.issuer()),
            oidc.directoryClientId(),
            secret,
            patience));
  }

  /** Whether an account can still log in with these rights, its own or its groups'. */
  public boolean stillHas(String id, String org, Set<String> roles) {
    // If this is not found either, it is the admin API that is missing, and not the account.
    keycloak.get("/roles/" + Role.ADMIN);
    try {
      JsonNode user = keycloak.get(pathOf(id));
      return user.path("enabled").asBoolean()
          && user.at("/attributes/org/0").asText(org).equals(org)
          && keycloak
              .get(pathOf(id) + "/role-mappings/realm/composite")
              .findValuesAsText("name")
              .containsAll(roles);
    } catch (Refusal refusal) {
      if (refusal.code() == ErrorCode.NOT_FOUND) {
        return false;
      }
      throw refusal;
    }
  }

  private static String pathOf(String id) {
    if (!id.matches("(?U)\\w[\\w:@.+-]{0,254}")) {
      throw Refusal.notFound();
    }
    return "/users/" + KeycloakAdmin.encode(id);
  }

  /** Everyone who has one of Sorami's roles. */
  List<Account> all() {
    Map<String, JsonNode> users = new HashMap<>();
    Map<String, List<String>> roles = new HashMap<>();
    for (String role : Role.ALL) {
      for (JsonNode user : holders(role)) {
        users.put(user.path("id").asText(), user);
        roles.computeIfAbsent(user.path("id").asText(), id -> new ArrayList<>()).add(role);
      }
    }
    return roles.entrySet().stream()
        .map(entry -> account(requireNonNull(users.get(entry.getKey())), entry.getValue()))
        .toList();
  }

  private List<JsonNode> holders(String role) {
    List<JsonNode> users = new ArrayList<>();
    JsonNode page;
    do {
      page =
          keycloak.get(
              "/roles/%s/users?briefRepresentation=false&first=%d&max=%d"
                  .formatted(role, users.size(), PAGE));
      page.forEach(users::add);
    } while (page.size() == PAGE);
    return users;
  }

  /** The service's own client has none of Sorami's roles, and so cannot be reached from here. */
  Account one(String id) {
    String path = pathOf(id);
    List<String> roles =
        keycloak.get(path + "/role-mappings/realm").findValuesAsText("name").stream()
            .filter(Role.ALL::contains)
            .toList();
    if (roles.isEmpty()) {
      throw Refusal.notFound();
    }
    return account(keycloak.get(path), roles);
  }

  Account create(
      String name, @Nullable String realName, boolean program, String org, List<String> roles) {
    String id;
    if (program) {
      keycloak.call(
          "POST",
          "/clients",
          Map.of(
              "clientId",
              name,
              "serviceAccountsEnabled",
              true,
              "standardFlowEnabled",
              false,
              "directAccessGrantsEnabled",
              false,
              "defaultClientScopes",
              List.of("basic", "sorami"),
              "optionalClientScopes",
              List.of()));
      id = keycloak.get(client(name) + "/service-account-user").path("id").asText();
    } else {
      keycloak.call("POST", "/users", Map.of("username", name, "enabled", true));
      id =
          keycloak
              .get("/users?exact=true&username=" + KeycloakAdmin.encode(name))
              .path(0)
              .path("id")
              .asText();
    }
    return resetCredentials(
        change(
            rename(new Account(id, name, null, org, List.of(), program, true, null), realName),
            org,
            roles,
            true));
  }

  /** The whole name is kept as Keycloak's first name, so that nothing turns its order round. */
  Account rename(Account account, @Nullable String name) {
    if (Objects.equals(name, account.name())) {
      return account;
    }
    String path = "/users/" + account.id();
    ObjectNode user = (ObjectNode) keycloak.get(path);
    keycloak.call(
        "PUT", path, user.put("firstName", requireNonNullElse(name, "")).put("lastName", ""));
    return account(keycloak.get(path), account.roles());
  }

  /**
   * The organisations that have an authority. Empty if groups give that role, and hide who has it.
   */
  Optional<Set<String>> authorities() {
    return keycloak.get("/roles/" + Role.AUTHORITY + "/groups").isEmpty()
        ? Optional.of(
            holders(Role.AUTHORITY).stream()
                .map(user -> account(user, List.of()))
                .filter(Account::enabled)
                .map(Account::org)
                .collect(Collectors.toSet()))
        : Optional.empty();
  }

  Account change(Account account, String org, List<String> roles, boolean enabled) {
    String path = "/users/" + account.id();
    // The old roles go first, so that they never apply to the new organisation.
    mapRoles("DELETE", path, account.roles().stream().filter(role -> !roles.contains(role)));
    ObjectNode user = (ObjectNode) keycloak.get(path);
    user.put("enabled", enabled).withObjectProperty("attributes").putArray("org").add(org);
    keycloak.call("PUT", path, user);
    mapRoles("POST", path, roles.stream());
    keycloak.call("POST", path + "/logout", null);
    return one(account.id());
  }

  /** For a person, this also removes the second factor, as after the loss of a phone. */
  Account resetCredentials(Account account) {
    if (account.program()) {
      return account.withSecret(
          keycloak
              .call("POST", client(account.user()) + "/client-secret", null)
              .path("value")
              .asText());
    }
    String path = "/users/" + account.id();
    for (JsonNode credential : keycloak.get(path + "/credentials")) {
      keycloak.call("DELETE", path + "/credentials/" + credential.path("id").asText(), null);
    }
    String password = Secrets.random(8);
    keycloak.call(
        "PUT",
        path + "/reset-password",
        Map.of("type", "password", "value", password, "temporary", true));
    keycloak.call("DELETE", "/attack-detection/brute-force/users/" + account.id(), null);
    keycloak.call("POST", path + "/logout", null);
    return account.withSecret(password);
  }

  Account remove(Account account) {
    keycloak.call(
        "DELETE", account.program() ? client(account.user()) : "/users/" + account.id(), null);
    return account;
  }

  private void mapRoles(String method, String userPath, Stream<String> roles) {
    keycloak.call(
        method,
        userPath + "/role-mappings/realm",
        roles.map(role -> keycloak.get("/roles/" + role)).toList());
  }

  private String client(String clientId) {
    return "/clients/"
        + keycloak
            .get("/clients?clientId=" + KeycloakAdmin.encode(clientId))
            .path(0)
            .path("id")
            .asText("none");
  }

  static boolean isReserved(String name) {
    return name.startsWith(PROGRAM_PREFIX);
  }

  private static Account account(JsonNode user, List<String> roles) {
    String name = user.path("username").asText();
    String realName =
        (user.path("firstName").asText() + " " + user.path("lastName").asText()).strip();
    return new Account(
        user.path("id").asText(),
        isReserved(name) ? name.substring(PROGRAM_PREFIX.length()) : name,
        realName.isEmpty() ? null : realName,
        user.at("/attributes/org/0").asText(),
        roles.stream().sorted().toList(),
        isReserved(name),
        user.path("enabled").asBoolean(),
        null);
  }
}
