package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.builder.ResponseBuilder;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.maps.TileServer;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.OpenApi;
import sorami.system.harness.Wait;

/** The OpenAPI document against the server, and against what it promised before. */
class OpenApiTest {
  private static final LatLon HERE = new LatLon(26.5, 122.5);

  private final Instance sorami = Instance.shared();

  @Test
  void theServerServesWhatWasBuiltAndEveryOperationHasItsOwnName() {
    JsonNode served = OpenApi.served(sorami);
    assertThat(served.get("paths")).isEqualTo(OpenApi.BUILT.get("paths"));
    assertThat(served.at("/components/schemas")).isEqualTo(OpenApi.BUILT.at("/components/schemas"));
    assertThat(OpenApi.operations(served).values())
        .extracting(operation -> operation.get("operationId").asText())
        .doesNotHaveDuplicates();
    assertThat(served.findValuesAsText("$ref"))
        .allMatch(ref -> !served.at(ref.substring(1)).isMissingNode());
  }

  @Test
  void noEndpointParameterOrFieldOfAnEarlierDocumentIsGone() throws IOException {
    JsonNode earlier =
        Api.parse(
            new String(
                OpenApiTest.class.getResourceAsStream("/openapi-0.8.0.json").readAllBytes(),
                UTF_8));
    assertThat(promises(earlier))
        .hasSizeGreaterThan(300)
        .isSubsetOf(promises(OpenApi.served(sorami)));
  }

  private static Set<String> promises(JsonNode document) {
    Set<String> all = new TreeSet<>();
    OpenApi.operations(document)
        .forEach(
            (endpoint, operation) -> {
              all.add(endpoint);
              operation
                  .path("parameters")
                  .forEach(parameter -> all.add(endpoint + " ?" + parameter.get("name").asText()));
            });
    // JsonNode's were the getters of a Java class, and in no request or answer.
    document
        .at("/components/schemas")
        .forEachEntry(
            (name, schema) -> {
              if (!name.equals("JsonNode")) {
                schema
                    .path("properties")
                    .fieldNames()
                    .forEachRemaining(field -> all.add(name + "." + field));
              }
            });
    return all;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "201 | {'tiles': true, 'credit': '', 'sets': []} | description",
        "200 | {'tiles': true} | credit",
        "200 | {'tiles': 1, 'credit': ''} | tiles",
        "200 | {'tiles': true, 'credit': '', 'more': 1} | more"
      })
  void anAnswerThatDiffersFromTheDocumentFails(int status, String body, String named) {
    assertThatThrownBy(
            () ->
                OpenApi.checkAnswer(
                    "GET",
                    "/map",
                    new ResponseBuilder()
                        .setStatusCode(status)
                        .setContentType("application/json")
                        .setBody(body.replace('\'', '"'))
                        .build()))
        .hasMessageContaining(named);
  }

  @ParameterizedTest
  @CsvSource({
    "/me, application/problem+json, 200, application/json",
    "/feed.csv?seconds=1, application/problem+json, 200, text/csv",
    "/flights/none/fixes, application/problem+json, 404, application/problem+json",
    "/me, image/png, 406, application/problem+json"
  })
  void aGeneratedClientThatAcceptsOnlyProblemsIsStillAnswered(
      String path, String accept, int status, String type) {
    Response answer = sorami.as("operator-a").request().accept(accept).get(path);
    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.contentType()).startsWith(type);
  }

  @Test
  void everyEndpointTakesAndAnswersWhatTheDocumentSays() throws Exception {
    OpenApi.SUCCEEDED.clear();
    String org = Instance.unique("org");
    send(sorami.admin(), "POST", "/organisations", "{'id': '%s', 'name': 'n'}", org);
    Api owner = sorami.newAccount(org, "operator", "authority");
    String place =
        id(
            send(
                owner,
                "POST",
                "/places",
                "{'type': 'jurisdiction', 'name': 'n', 'geometry': %s}",
                Instance.square(HERE, 0.1)));
    send(sorami.admin(), "POST", "/places/" + place + "/confirm", null);
    sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), HERE, 0.1), "authority");
    String zone = addZones(owner);
    fly(owner);
    administer(owner, org);
    askRadio(owner);
    keepMapsAndPlaces(owner);
    owner.delete("/zones/" + zone);
    owner.delete("/places/" + place);
    send(owner, "POST", "/logout", null);
    sorami.admin().delete("/organisations/" + org);

    // StoredRowsTest damages a row for this one, and its answer is checked there.
    Set<String> all = OpenApi.endpoints(sorami);
    all.remove("DELETE /system/set-aside/{table}/{id}");
    assertThat(OpenApi.SUCCEEDED).containsAll(all);
  }

  private static String addZones(Api owner) {
    String zone =
        id(
            send(
                owner,
                "POST",
                "/zones",
                "{'name': 'z', 'volumes': [{'geometry': %s, 'floorM': 0, 'floorReference': 'agl'}], 'exempt': ['alpha']}",
                Instance.square(HERE, 0.01)));
    send(
        owner,
        "PATCH",
        "/zones/" + zone,
        "{'periods': [{'from': '2020-01-01T00:00:00Z', 'weekly': [{'start': '09:00+09:00', 'end': '09:00+09:00'}]}]}");
    owner.delete(
        "/zones/" + id(owner.create("/zones/import", Instance.square(HERE, 0.02)).at("/items/0")));
    return zone;
  }

  private void fly(Api owner) throws Exception {
    Drone drone = new Drone();
    String aircraft =
        "/aircraft/"
            + id(
                send(
                    owner,
                    "POST",
                    "/aircraft",
                    "{'name': 'a', 'transmitters': ['%s'], 'contact': 'c'}",
                    drone.transmitter()));
    send(sorami.admin(), "POST", aircraft + "/confirm?ownedSince=2020-01-01T00:00:00Z", null);
    send(
        owner,
        "PATCH",
        aircraft,
        "{'userFields': [{'name': 'f', 'offset': 0, 'width': 3, 'scale': 0.5}]}");
    owner.expect(
        200,
        "PUT",
        aircraft + "/route",
        "{\"type\": \"LineString\", \"coordinates\": [[122.5, 26.5], [122.6, 26.5]]}");
    owner.expect(
        200,
        "POST",
        aircraft + "/route/preview",
        "{\"type\": \"LineString\", \"coordinates\": [[122.5, 26.5], [122.6, 26.5]]}");
    String grant =
        id(
            send(
                owner,
                "POST",
                "/grants",
                "{'toOrg': 'bravo', 'routes': true, 'until': '2990-01-01T00:00:00Z'}"));
    try (GroundStation station = new GroundStation(sorami, HERE).start();
        LiveClient live = LiveClient.open(owner, "")) {
      station.keepHearing(now -> drone.frame(now, HERE));
      String track = id(owner.trackAt(HERE));
      String alert = id(first(owner, "/alerts"));
      String fixes = "/flights/" + id(first(owner, "/flights")) + "/fixes";
      String period =
          "?from=%s&to=%s"
              .formatted(Instant.now().minusSeconds(600), Instant.now().plusSeconds(600));
      send(owner, "POST", "/alerts/" + alert + "/acknowledge", null);
      send(owner, "POST", "/identifications", "{'track': '%s', 'reason': 'r'}", track);
      send(owner, "POST", "/alerts/seen", "{}");
      owner.get("/alerts/" + alert + "/flights");
      keepCase(owner, id(first(owner, "/flights")));
      keepRecord(owner, aircraft + "/log");
      for (String path :
          List.of(
              "/tracks/" + track + "/route",
              "/tracks/" + track + "/trail",
              aircraft + "/route",
              fixes.replace("/fixes", ""),
              fixes,
              fixes + "?format=csv",
              fixes + "?format=geojson",
              fixes + "?format=kml",
              fixes + "?format=gpx",
              "/replay" + period,
              "/statistics" + period,
              "/feed.csv?seconds=1",
              "/radio/observed/" + station.id,
              "/traffic",
              "/aircraft",
              "/grants",
              "/identifications",
              "/zones",
              "/places",
              "/organisations",
              "/stations",
              "/me",
              "/status")) {
        assertThat(owner.send("GET", path, null).statusCode()).as(path).isEqualTo(200);
      }
      sorami.admin().get("/stations");
      Wait.soon().until(() -> live.messages.stream().anyMatch(message -> message.has("alert")));
      live.messages.forEach(
          message ->
              OpenApi.checkAs(message.has("alert") ? "AlertMessage" : "TracksMessage", message));
    }
    owner.delete("/grants/" + grant);
    owner.delete(aircraft + "/route");
    owner.delete(aircraft);
    String claim =
        id(
            owner
                .create("/aircraft/import", "name,transmitters\nb," + new Drone().transmitter())
                .at("/items/0"));
    claim =
        id(
            send(
                owner,
                "PUT",
                "/aircraft/" + claim,
                "{'name': 'c', 'transmitters': ['%s']}",
                new Drone().transmitter()));
    send(sorami.admin(), "POST", "/aircraft/" + claim + "/refuse", null);
  }

  private void keepCase(Api owner, String flight) {
    String id =
        id(
            send(
                owner,
                "POST",
                "/cases",
                "{'note': 'n', 'flight': '%s', 'lat': 26.5, 'lon': 122.5}",
                flight));
    String path = "/cases/" + id;
    send(owner, "POST", "/identifications", "{'case': '%s', 'reason': 'r'}", id);
    String about = "{'identification': '%s', 'reason': 'r'}";
    String identification = id(owner.get(path).at("/enquiries/0"));
    send(owner, "POST", path + "/searches", about, identification);
    owner.delete(
        path + "/watches/" + id(send(owner, "POST", path + "/watches", about, identification)));
    Stream.of("/report", "/report?format=xlsx", "/fixes")
        .forEach(part -> owner.download(path + part));
    Stream.of(
            "/cases",
            "/cases?format=xlsx",
            "/reports/monthly",
            "/reports/monthly?format=html",
            "/flights?near=122.5,26.5")
        .forEach(owner::download);
    owner.delete(path + "/flights/" + flight);
    send(owner, "PATCH", path, "{'note': 'm'}");
    send(
        owner, "POST", path + "/refer", "{'toOrg': '%s'}", id(first(owner, path + "/authorities")));
  }

  private static void keepRecord(Api owner, String log) {
    send(owner, "PUT", log, "{'totalMinutes': 5}");
    String entry =
        log
            + "/"
            + id(
                send(
                    owner,
                    "POST",
                    log,
                    "{'takeOff': '2021-01-01T00:00:00Z', 'landing': '2021-01-01T00:10:00Z'}"));
    send(owner, "PATCH", entry, "{'specified': ['night']}");
    owner.get(log);
    owner.delete(entry);
  }

  private void administer(Api owner, String org) throws IOException {
    Api admin = sorami.admin();
    String station =
        "/stations/"
            + id(
                send(
                    admin,
                    "POST",
                    "/stations",
                    "{'id': '%s', 'name': 'n', 'lat': 26, 'lon': 122, 'antennaHeightM': 2}",
                    Instance.unique("station")));
    send(admin, "POST", station + "/rotate", "{}");
    send(admin, "PATCH", station, "{'mobile': true}");
    send(admin, "PUT", station + "/sensors/roof", "{'lat': 26.1, 'lon': 122}");
    admin.delete(station + "/sensors/roof");
    String period =
        id(
            send(
                admin,
                "POST",
                "/set-aside-periods",
                "{'station': '%s', 'from': '2020-01-01T00:00:00Z'}",
                station.substring("/stations/".length())));
    admin.get("/set-aside-periods");
    admin.delete("/set-aside-periods/" + period);
    admin.delete(station);
    String user =
        "/users/"
            + id(
                send(
                    admin,
                    "POST",
                    "/users",
                    "{'user': '%s', 'org': '%s', 'roles': ['operator']}",
                    Instance.unique("user"),
                    org));
    send(admin, "PATCH", user, "{'enabled': false}");
    send(admin, "POST", user + "/reset", null);
    admin.delete(user);
    List.of("/users", "/audit", "/system").forEach(admin::get);

    Path tiles = Cli.SCRATCH.resolve(Instance.unique("tiles"));
    Files.write(
        Files.createDirectories(tiles.resolve("0/0")).resolve("0.png"),
        new byte[] {(byte) 0x89, 'P', 'N', 'G'});
    JsonNode settings = admin.get("/settings");
    try {
      send(
          admin,
          "PATCH",
          "/settings",
          "{'mapTiles': '%s', 'retentionDays': null, 'webhookDestinations': ['http://127.0.0.1:9/']}",
          tiles);
      owner.get("/map");
      assertThat(owner.send("GET", "/map/0/0/0", null).contentType()).isEqualTo("image/png");
      String webhook = id(send(owner, "POST", "/webhooks", "{'url': 'http://127.0.0.1:9/'}"));
      owner.get("/webhooks");
      owner.delete("/webhooks/" + webhook);
    } finally {
      admin.expect(200, "PATCH", "/settings", settings);
    }
  }

  private void keepMapsAndPlaces(Api owner) throws IOException {
    Api admin = sorami.admin();
    try (TileServer tiles = new TileServer(5)) {
      String area =
          "{'bbox': '122.1,26.1,122.1,26.1', 'mapZoom': 9, 'server': '%s', 'acceptTerms': true}";
      send(admin, "POST", "/areas/estimate", area, tiles.url());
      String ground =
          "/areas/" + id(send(admin, "POST", "/areas", area, tiles.url()).at("/items/0"));
      send(admin, "POST", ground + "/pause", null);
      send(admin, "POST", ground + "/resume", null);
      Wait.soon()
          .until(
              () ->
                  admin.list("/areas").stream()
                      .allMatch(set -> set.get("state").asText().equals("ready")));
    }
    admin
        .upload(201, "/areas/import", admin.send("GET", "/areas/file", null).asByteArray())
        .get("items")
        .forEach(set -> admin.delete("/areas/" + id(set)));
    String list =
        id(owner.create("/place-lists/import", "name,lat,lon\nport,26.5,122.5").get("list"));
    List.of("/place-lists", "/gazetteer?q=port", "/gazetteer/map").forEach(owner::get);
    owner.delete("/place-lists/" + list);
  }

  private static void askRadio(Api owner) {
    Map.of(
            "distance",
            "{'lossDb': 140, 'environment': 'open'}",
            "range",
            "{}",
            "link",
            "{'distanceKm': 3}",
            "coverage",
            "{'stations': '37.63,141.00,2', 'route': '37.63,141.00;37.85,140.95'}",
            "map",
            "{'stations': '37.63,141.00,2'}",
            "fit",
            "{'points': '3,100,-80;5,100,-90'}",
            "capacity",
            "{'aircraft': 5}",
            "systems",
            "{}",
            "sharing",
            "{'system': '1-1'}",
            "beacon",
            "{'powerMw': 10}")
        .forEach((question, body) -> send(owner, "POST", "/radio/" + question, body));
    send(owner, "POST", "/radio/path", "{'stations': '37.63,141.00,2', 'to': '37.7,141'}");
    send(owner, "POST", "/radio/suggest", "{'stations': '37.63,141.00,2'}");
    send(
        owner,
        "POST",
        "/radio/diffraction",
        "{'profile': '0,0;1,50;2,0', 'txHeightM': 2, 'rxHeightM': 2}");
  }

  private static JsonNode first(Api caller, String list) {
    return Wait.soon().until(() -> caller.list(list), items -> !items.isEmpty()).get(0);
  }

  private static String id(JsonNode answer) {
    return answer.get("id").asText();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The body may be null.
  private static JsonNode send(
      Api caller, String method, String path, String body, Object... values) {
    String json = body == null ? null : body.formatted(values).replace('\'', '"');
    if (json != null) {
      OpenApi.checkRequest(method, path, json);
    }
    Response answer = caller.send(method, path, json);
    assertThat(answer.statusCode()).as(answer.asString()).isBetween(200, 204);
    return Api.expect(answer.statusCode(), answer);
  }
}
