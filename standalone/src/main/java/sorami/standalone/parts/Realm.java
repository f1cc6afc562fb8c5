package sorami.standalone.parts;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Mode;
import sorami.standalone.data.Secret;

/** Sorami's realm in Keycloak. */
public final class Realm {
  public static final String NAME = "sorami";

  /** The client that trades a password for a token. It exists only in the demo. */
  public static final String DEMO_CLIENT = "sorami-demo";

  private static final String CLIENT = "sorami";

  /** An account that a new realm starts with. */
  public record Account(String user, String name, String password, String role, String org) {}

  private Realm() {}

  /** Creates the realm at the first start, and tells it the dashboard's address at every one. */
  public static void setUp(DataDir data, List<Account> accounts)
      throws IOException, InterruptedException {
    if (!Http.isOk(Keycloak.realmUrl(data, NAME))) {
      Keycloak.admin(data).send("POST", "", realm(data, accounts));
    }
    // A token from before the realm existed has no rights in it.
    Http admin = Keycloak.admin(data);
    // Not in realm.json, which is also for a Keycloak that lacks the theme. A chosen one stays.
    if (!admin.get("/" + NAME).hasNonNull("loginTheme")) {
      admin.send("PUT", "/" + NAME, Map.of("loginTheme", "sorami"));
    }
    admin.send("PUT", "/" + NAME + "/users/profile", resource("user-profile.json"));
    addMissingClaims(admin);
    String local = "http://127.0.0.1:" + data.trackingPort();
    updateClient(
        admin,
        CLIENT,
        client -> {
          ArrayNode redirects = client.putArray("redirectUris").add(data.url() + "/*");
          if (data.host().isEmpty()) {
            redirects.add(local + "/*");
          }
          client.put("baseUrl", data.url()).put("secret", data.secret(Secret.OIDC_CLIENT_SECRET));
          client
              .withObjectProperty("attributes")
              .put("backchannel.logout.url", local + "/back-channel-logout");
        });
    updateClient(
        admin,
        "sorami-directory",
        client -> client.put("secret", data.secret(Secret.OIDC_DIRECTORY_SECRET)));
  }

  /** Whether an account has a password that it must change at its next log-in. */
  public static boolean hasOneTimePassword(DataDir data, String user)
      throws IOException, InterruptedException {
    JsonNode account =
        Keycloak.admin(data).get("/" + NAME + "/users?exact=true&username=" + user).path(0);
    return account
        .path("requiredActions")
        .valueStream()
        .anyMatch(action -> action.asText().equals("UPDATE_PASSWORD"));
  }

  /** A realm that an earlier version made lacks the later ones. */
  private static void addMissingClaims(Http admin) throws IOException, InterruptedException {
    JsonNode wanted = resource("realm.json").at("/clientScopes/0");
    for (JsonNode scope : admin.get("/" + NAME + "/client-scopes")) {
      for (JsonNode mapper : wanted.get("protocolMappers")) {
        if (scope.get("name").equals(wanted.get("name"))
            && !scope.path("protocolMappers").findValues("name").contains(mapper.get("name"))) {
          admin.send(
              "POST",
              "/%s/client-scopes/%s/protocol-mappers/models"
                  .formatted(NAME, scope.get("id").asText()),
              mapper);
        }
      }
    }
  }

  private static void updateClient(Http admin, String clientId, Consumer<ObjectNode> change)
      throws IOException, InterruptedException {
    ObjectNode client = (ObjectNode) admin.get("/" + NAME + "/clients?clientId=" + clientId).get(0);
    change.accept(client);
    admin.send("PUT", "/" + NAME + "/clients/" + client.get("id").asText(), client);
  }

  private static ObjectNode realm(DataDir data, List<Account> accounts) throws IOException {
    boolean demo = data.mode() == Mode.DEMO;
    ObjectNode realm = resource("realm.json");
    if (demo) {
      realm.remove(List.of("browserFlow", "passwordPolicy"));
      realm.withArrayProperty("clients").add(resource("demo-client.json"));
    }
    for (Account account : accounts) {
      ObjectNode user =
          realm
              .withArrayProperty("users")
              .addObject()
              .put("username", account.user())
              .put("firstName", account.name())
              .put("enabled", true);
      user.putObject("attributes").putArray("org").add(account.org());
      user.putArray("realmRoles").add(account.role()).add("default-roles-" + NAME);
      user.putArray("credentials")
          .addObject()
          .put("type", "password")
          .put("value", account.password());
      if (!demo) {
        user.putArray("requiredActions").add("UPDATE_PASSWORD");
      }
    }
    return realm;
  }

  private static ObjectNode resource(String name) throws IOException {
    return (ObjectNode)
        Http.JSON.readTree(requireNonNull(Realm.class.getResourceAsStream("/keycloak/" + name)));
  }
}
