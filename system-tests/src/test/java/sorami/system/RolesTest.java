package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.response.Response;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.system.harness.Api;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.OpenApi;

/** Every role against every endpoint. */
class RolesTest {
  private static final Map<String, Api> CALLERS = new HashMap<>();

  private static final Instance sorami = Instance.shared();

  @BeforeAll
  static void makeCallers() throws Exception {
    String org = sorami.newOrganisation();
    for (String role : List.of("admin", "operator", "observer", "authority")) {
      CALLERS.put(role, sorami.newAccount(org, role));
    }
    CALLERS.put("no role", sorami.newAccount(org));
    CALLERS.put(
        "no organisation", sorami.newAccount(null, "admin", "operator", "observer", "authority"));
  }

  static Stream<Arguments> table() throws IOException {
    return new String(RolesTest.class.getResourceAsStream("/endpoints.csv").readAllBytes(), UTF_8)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(", +", 2))
        .map(cells -> Arguments.of(cells[0], List.of(cells[1].split(" ", -1))));
  }

  @Test
  void everyEndpointHasARow() throws Exception {
    Set<String> endpoints = OpenApi.endpoints(sorami);
    endpoints.add("WEBSOCKET /live");
    assertThat(table().map(row -> (String) row.get()[0]))
        .containsExactlyInAnyOrderElementsOf(endpoints);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("table")
  void onlyTheListedRolesGetThrough(String endpoint, List<String> allowed) {
    CALLERS.forEach(
        (role, caller) -> {
          // Logging out must not spoil the token that the other rows use.
          int status =
              status(
                  endpoint.equals("POST /logout")
                      ? new Api(sorami.port, sorami.token(caller.user()), "")
                      : caller,
                  endpoint);
          if (allowed.contains(role)) {
            assertThat(status).as(role).isIn(101, 200, 204, 400, 404);
          } else {
            assertThat(status).as(role).isEqualTo(403);
          }
        });
    String[] token = CALLERS.get("operator").token().split("\\.", -1);
    String forged =
        token[0] + "." + CALLERS.get("admin").token().split("\\.", -1)[1] + "." + token[2];
    for (String bad : Arrays.asList(null, "nonsense", forged)) {
      assertThat(status(new Api(sorami.port, bad, ""), endpoint))
          .as("token %s", bad)
          .isEqualTo(401);
    }
  }

  private static int status(Api caller, String endpoint) {
    String[] parts = endpoint.replaceAll("\\{\\w+}", new UUID(0, 0).toString()).split(" ", 2);
    if (parts[0].equals("WEBSOCKET")) {
      return LiveClient.status(caller, "");
    }
    Response response =
        caller.send(parts[0], parts[1] + "?seconds=1", parts[0].startsWith("P") ? "{}" : null);
    if (response.statusCode() >= 400) {
      assertThat(Api.expect(response.statusCode(), response).get("detail").asText()).isNotBlank();
    }
    return response.statusCode();
  }
}
