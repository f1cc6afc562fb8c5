package sorami.standalone.demo;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Mode;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Keycloak;
import sorami.standalone.parts.Realm;
import sorami.standalone.parts.Services;

/** One of the demo's log-ins. */
public record DemoAccount(String user, String role, String org) {
  public static final List<DemoAccount> ALL =
      List.of(
          new DemoAccount("admin", "admin", "platform"),
          new DemoAccount("operator-a", "operator", "alpha"),
          new DemoAccount("operator-b", "operator", "bravo"),
          new DemoAccount("city", "observer", "city"),
          new DemoAccount("agency", "authority", "agency"));

  /** Posts stand in for people's names. */
  private static final Map<String, String> POSTS =
      Map.of(
          "admin", "システム管理者", "operator", "運航管理者", "observer", "危機管理課 担当", "authority", "警備課 担当");

  public static DemoAccount named(String user) throws IOException {
    return ALL.stream()
        .filter(account -> account.user.equals(user))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "'" + user + "' is none of " + ALL.stream().map(DemoAccount::user).toList()));
  }

  public String password() {
    return user;
  }

  public Realm.Account account() {
    return new Realm.Account(user, POSTS.getOrDefault(role, ""), password(), role, org);
  }

  public String token(DataDir data) throws IOException, InterruptedException {
    if (data.mode() != Mode.DEMO) {
      throw new IOException("only `sorami demo` has demo accounts");
    }
    return Http.token(
        Keycloak.realmUrl(data, Realm.NAME),
        Map.of(
            "grant_type",
            "password",
            "client_id",
            Realm.DEMO_CLIENT,
            "username",
            user,
            "password",
            password()));
  }

  /** The API, as this account. */
  public Http api(DataDir data) throws IOException, InterruptedException {
    return Services.api(data, token(data));
  }
}
