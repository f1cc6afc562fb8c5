package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

class IdentificationTest {
  private static final LatLon AT = new LatLon(37.1, 139.9);

  private final Instance sorami = Instance.shared();
  private final Database database = new Database(sorami);
  private final Api agency = sorami.as("agency");

  @Test
  void anAuthorityNamesOneFlightOnTheRecordAndTheOwnerHearsOfItLater() throws Exception {
    Drone drone = new Drone();
    String org = sorami.newOrganisation();
    Api owner = sorami.newAccount(org, "operator");
    sorami.register(org, "Wanted", drone.transmitter());
    try (GroundStation station = new GroundStation(sorami, AT).start()) {
      station.keepHearing(now -> drone.frame(now, AT));
      String track = agency.trackAt(AT).get("id").asText();
      assertThat(
              agency.refusal(
                  400, "POST", "/identifications", Map.of("track", track, "reason", " ")))
          .contains("reason");
      sorami
          .newAccount(sorami.newOrganisation(), "authority")
          .refusal(404, "POST", "/identifications", Map.of("track", track, "reason", "not ours"));

      JsonNode identity =
          agency
              .create("/identifications", Map.of("track", track, "reason", "発電所の上空"))
              .get("identity");
      assertThat(identity.toString()).contains("Wanted", org, drone.transmitter());
      JsonNode entry = sorami.admin().get("/audit?limit=1").at("/items/0");
      assertThat(entry.toString())
          .contains("\"agency\"", "\"identification\"", "発電所の上空", track)
          .doesNotContain("Wanted", drone.transmitter());
      assertThat(agency.trackAt(AT).has("identity")).isFalse();

      assertThat(owner.list("/identifications")).isEmpty();
      sorami.admin().expect(200, "PATCH", "/settings", Map.of("identificationDelayS", 0));
      assertThat(owner.list("/identifications"))
          .singleElement()
          .asString()
          .contains("Wanted", "agency")
          .doesNotContain("発電所");
      assertThat(sorami.as("operator-b").list("/identifications").toString())
          .doesNotContain("Wanted");
    } finally {
      sorami.admin().expect(200, "PATCH", "/settings", Map.of("identificationDelayS", 604_800));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "revoke insert on audit from sorami | grant insert on audit to sorami",
        "create function swallow() returns trigger language plpgsql as $$ begin return null; end $$;"
            + " create trigger swallow before insert on audit for each row execute function swallow() | drop function swallow cascade"
      })
  void withTheAuditLogUnwritableNothingIsRevealed(String breakIt, String mendIt) throws Exception {
    Drone drone = new Drone();
    Instant time = Instant.parse("2023-01-01T00:00:00Z").plusSeconds(drone.id() % 10_000_000);
    sorami.register("alpha", "Hidden", drone.transmitter());
    new GroundStation(sorami, AT).uploadLog(drone.row(time, AT));
    String flight =
        Wait.soon()
            .until(
                () -> agency.list("/flights?from=" + time + "&to=" + time),
                found -> !found.isEmpty())
            .get(0)
            .get("id")
            .asText();
    Map<String, String> request = Map.of("flight", flight, "reason", "test");

    database.run(breakIt);
    try {
      assertThat(agency.expect(503, "POST", "/identifications", request).toString())
          .doesNotContain("Hidden", "alpha", drone.transmitter());
      agency.refusal(503, "GET", "/flights/" + flight + "/fixes?format=csv", null);
    } finally {
      database.run(mendIt);
    }
    assertThat(agency.create("/identifications", request).at("/identity/name").asText())
        .isEqualTo("Hidden");
  }

  @Test
  void theLogRefusesChangesAndTheVerifierFindsThoseMadeByForce() throws Exception {
    for (String change :
        List.of("update audit set reason = 'x'", "delete from audit", "truncate audit")) {
      assertThatThrownBy(() -> database.run(change)).hasMessageContaining("append-only");
      assertThatThrownBy(() -> database.run("set role sorami; " + change))
          .hasMessageContaining("permission denied");
    }
    assertThatThrownBy(() -> database.run("set role sorami; alter table audit disable trigger all"))
        .hasMessageContaining("must be owner");
    sorami.addJurisdiction(sorami.newOrganisation(), AT, 0.001);
    String last = sorami.admin().get("/audit?limit=1").at("/items/0/hash").asText();
    assertThat(Cli.run("audit", "verify", "--data", sorami.root).out()).contains("intact", last);
    assertThat(Cli.run("audit", "verify", "--data", sorami.root, "--expect", "00").err())
        .contains("cut short or rewritten");

    String force =
        "set session_replication_role = replica; update audit set user_name = reverse(user_name) where seq = 2";
    database.run(force);
    try {
      Cli.Result result = Cli.run("audit", "verify", "--data", sorami.root);
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err()).contains("entry 2 was changed");
    } finally {
      database.run(force);
    }
  }
}
