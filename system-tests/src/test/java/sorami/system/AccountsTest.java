package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Keycloak;
import sorami.standalone.parts.Realm;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;
import sorami.system.harness.WebhookReceiver;

/** What happens in Keycloak, and what Sorami makes of it. */
class AccountsTest {
  private final Instance sorami = Instance.shared();

  @Test
  void aResetLiftsTheLockThatWrongPasswordsBrought() throws Exception {
    Api locked = sorami.newAccount("alpha", "operator");
    String lock = "/sorami/attack-detection/brute-force/users/" + sorami.idOf(locked);
    Map<String, String> guess =
        Map.of(
            "grant_type",
            "password",
            "client_id",
            Realm.DEMO_CLIENT,
            "username",
            locked.user(),
            "password",
            "wrong");
    Wait.soon()
        .until(
            () -> {
              assertThatThrownBy(
                      () -> Http.token(Keycloak.realmUrl(sorami.data(), Realm.NAME), guess))
                  .hasMessageContaining("invalid_grant");
              return Keycloak.admin(sorami.data()).get(lock).get("disabled").asBoolean();
            });

    sorami.admin().expect(200, "POST", "/users/" + sorami.idOf(locked) + "/reset", null);
    assertThat(Keycloak.admin(sorami.data()).get(lock).get("disabled").asBoolean()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"%00", "a%0Ab", "%2F", "%3B", "%25", "%5C", "count", "%E7%A9%BA"})
  void anIdThatNoAccountCanHaveIsNotFound(String id) {
    sorami.admin().refusal(404, "DELETE", "/users/" + id, null);
  }

  @Test
  void aSlowReceiverIsWaitedForAndAWebhookGoesWithAnAccountRemovedInKeycloak() throws Exception {
    LatLon at = new LatLon(28.1, 131.1);
    String org = sorami.newOrganisation();
    Api stays = sorami.newAccount(org, "operator");
    Api removed = sorami.newAccount(org, "operator");
    Api disabled = sorami.newAccount(org, "operator");
    try (WebhookReceiver receiver = new WebhookReceiver(sorami);
        GroundStation station = new GroundStation(sorami, at).start()) {
      String slow = receiver.subscribe(stays, 8);
      receiver.subscribe(removed, 0);
      receiver.subscribe(disabled, 0);
      Http keycloak = Keycloak.admin(sorami.data());
      keycloak.delete("/sorami/users/" + sorami.idOf(removed));
      String path = "/sorami/users/" + sorami.idOf(disabled);
      keycloak.send("PUT", path, ((ObjectNode) keycloak.get(path)).put("enabled", false));

      for (Drone drone : List.of(new Drone(), new Drone())) {
        sorami.register(org, "ours", drone.transmitter());
        station.keepHearing(drone.hovering(at, 80));
      }
      Wait.soon()
          .untilAsserted(
              () ->
                  assertThat(stays.list("/webhooks"))
                      .extracting(
                          one -> one.get("id").asText(), one -> one.path("lastOutcome").asText())
                      .containsExactly(tuple(slow, "delivered")));
      assertThat(receiver.bodies).hasSize(1);
      stays.delete("/webhooks/" + slow);
    }
  }
}
