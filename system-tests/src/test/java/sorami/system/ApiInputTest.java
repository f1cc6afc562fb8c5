package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.Instance;

class ApiInputTest {
  private final Instance sorami = Instance.shared();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "/stations | {'id': 'a b'} | id must be",
        "/stations | {'id': 'x', 'name': 'x', 'lat': 141, 'lon': 37} | lat must be from -90 to 90",
        "/stations | {'id': 'x', 'name': 'x', 'lat': 'north'} | lat has a value of the wrong type",
        "/stations | {'id': 'x', 'name': 'x', 'lat': 37, 'lon': 141} | antennaHeightM is missing",
        "/stations | { | not JSON",
        "/stations | null | body is missing",
        "/aircraft | {'name': 'x', 'transmitters': ['uhf:1']} | org is missing",
        "/aircraft | {'org': 'nobody', 'name': 'x'} | no organisation 'nobody'",
        "/aircraft | {'org': 'alpha', 'name': 'x', 'transmitters': ['15']} | '15' is not like uhf:15",
        "/aircraft | {'org': 'alpha', 'name': 'a\\u0000b', 'transmitters': ['uhf:1']} | name has a control character",
        "/aircraft | {'org': 'alpha', 'name': 'Ru\\ufffd', 'transmitters': ['uhf:1']} | Save the file as UTF-8",
        "/aircraft | {'org': 'alpha', 'name': 'x', 'transmitters': ['uhf:1'], 'ownedSince': '1 May'} | ownedSince must be a time",
      })
  void aBadBodyIsRefusedWithItsCause(String path, String body, String cause) {
    assertThat(sorami.admin().refusal(400, "POST", path, body.replace('\'', '"'))).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "'/tracks?bbox=1,2,3', bbox",
    "'/tracks?bbox=37,140,38,141', bbox",
    "/flights?from=yesterday, from",
    "/flights?limit=999999, limit",
    "/flights?cursor=garbage, cursor",
    "/flights?cursor=YSBi, cursor is not one",
    "/zones?cursor=zzz, cursor is not one",
    "/flights?transmitter=15, transmitter"
  })
  void aBadQueryIsRefusedWithItsName(String path, String name) {
    assertThat(sorami.as("agency").refusal(400, "GET", path, null)).startsWith(name);
  }

  @ParameterizedTest
  @CsvSource({"admin, /stations", "city, /zones"})
  void aBodyInShiftJisIsToldItsEncoding(String user, String path) {
    byte[] body = "{\"name\": \"試験\"}".getBytes(Charset.forName("windows-31j"));
    assertThat(
            sorami
                .as(user)
                .request()
                .contentType("application/json")
                .body(body)
                .post(path)
                .asString())
        .contains("body-wrong-encoding");
  }

  @ParameterizedTest
  @ValueSource(strings = {"aircrafts", "aircraftIds", "Aircraft"})
  void aMisspeltLimitDoesNotShareTheWholeFleet(String field) {
    Map<String, Object> grant =
        Map.of(
            "toOrg",
            "city",
            "identity",
            true,
            "until",
            "2999-01-01T00:00:00Z",
            field,
            List.of("one"));
    assertThat(sorami.as("operator-b").refusal(400, "POST", "/grants", grant)).contains(field);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "admin | POST /stations | [] | 400 | body-not-object | {}",
        "admin | POST /stations | {'id': 'x',} | 400 | body-not-json | {'line': 1}",
        "city | POST /zones | {'name': 'x', 'volumes': [{'geometry': {'type': 'Point', 'coordinates': [141, 37.6]}, 'radiusM': '８０'}]} | 400 | not-a-number | {'field': 'radiusM', 'min': 1, 'max': 500000}",
        "operator-a | POST /grants | {'toOrg': 'city', 'identity': true, 'from': '2999-02-01T00:00:00Z', 'until': '2999-01-01T00:00:00Z'} | 400 | grant-ends-before-start | {}",
        "admin | POST /stations | {'id': 'x', 'name': 'x', 'lat': 141, 'lon': 37} | 400 | out-of-range | {'field': 'lat', 'min': -90, 'max': 90}",
        "admin | POST /organisations | {'id': 'alpha', 'name': 'x'} | 409 | organisation-exists | {'id': 'alpha'}",
        "admin | POST /radio/coverage | {'stations': '99,141'} | 400 | out-of-range | {'field': 'lat', 'min': -85, 'max': 85, 'list': 'stations'}",
        "city | POST /zones/import | {'type': 'Polygon', 'coordinates': [[[141, 37]]]} | 400 | polygon-too-few-corners | {'zoneNumber': 1, 'zoneName': ''}",
        "city | POST /stations | {} | 403 | wrong-role | {}",
        "city | PUT /me | {} | 405 | method-not-allowed | {}",
        "city | POST /nowhere | {} | 404 | not-found | {}"
      })
  void aRefusalHasItsCodeAndArguments(
      String user, String endpoint, String body, int status, String code, String args) {
    String[] parts = endpoint.split(" ", 2);
    JsonNode problem = sorami.as(user).expect(status, parts[0], parts[1], body.replace('\'', '"'));
    assertThat(problem.get("code").asText()).isEqualTo(code);
    assertThat(problem.get("args")).isEqualTo(Api.parse(args.replace('\'', '"')));
  }

  @Test
  void eachBadRowOfAFleetListHasItsOwnCode() {
    JsonNode problem =
        sorami
            .as("operator-a")
            .expect(400, "POST", "/aircraft/import", "name,transmitters\n,15\nb,4.29E+09\n");
    assertThat(problem.findValuesAsText("code"))
        .containsExactly("bad-rows", "missing", "cell-rounded");
  }

  @Test
  void aTransmitterHasOneOwnerAtATime() {
    Drone drone = new Drone();
    sorami.register("alpha", "first", drone.transmitter());
    assertThat(
            sorami
                .admin()
                .refusal(
                    409,
                    "POST",
                    "/aircraft",
                    Map.of(
                        "org",
                        "bravo",
                        "name",
                        "second",
                        "transmitters",
                        List.of(drone.transmitter()))))
        .contains(drone.transmitter(), "alpha");
  }
}
