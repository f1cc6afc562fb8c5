package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.response.Response;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.Extremes;
import sorami.system.harness.Instance;
import sorami.system.harness.OpenApi;
import sorami.system.harness.Replica;

/**
 * Sends extreme values to every write endpoint. Each must be refused with a reason, or be read back
 * as it was sent. {@code -Dsorami.seed} and {@code -Dsorami.tries} make other and longer runs.
 */
class ExtremeValuesTest {
  private static final Random RANDOM = new Random(Long.getLong("sorami.seed", 13));
  private static final int TRIES = Integer.getInteger("sorami.tries", 6);
  private static final LatLon HERE = new LatLon(27.5, 123.5);
  private static final String SQUARE = Instance.square(HERE, 0.01).toString();
  private static final String ZONE =
      """
      {'name': 'z', 'exempt': ['alpha'], 'volumes': [%s],
       'periods': [{'from': '2020-01-01T00:00:00Z', 'until': '2990-01-01T00:00:00Z', 'weekly': [{'days': ['mon'], 'start': '09:00+09:00', 'end': '17:00+09:00'}]}]}""";
  private static final String AREA =
      "{'geometry': " + SQUARE + ", 'floorM': 0, 'ceilingM': 150, 'floorReference': 'agl'}";
  private static final String CIRCLE =
      "{'geometry': {'type': 'Point', 'coordinates': [123.5, 27.5]}, 'radiusM': 500}";

  private static final String TIMES =
      "'takeOff': '2020-01-01T00:00:00Z', 'landing': '2020-01-01T00:10:00Z'";
  private static final Instance sorami = Instance.shared();
  private static final Map<String, Api> CALLERS = new HashMap<>();

  /** What each list must hold, by ID, as it was answered. */
  private static final Map<String, Map<String, JsonNode>> ANSWERED = new HashMap<>();

  private static String org;
  private static String distrusted;
  private static JsonNode settings;

  /**
   * A valid request.
   *
   * @param values its body, or for a file and a query what goes into them
   * @param list where its result can be read back; null if nowhere
   */
  record Write(
      String endpoint, String caller, Supplier<String> path, Supplier<String> values, String list) {
    @Override
    public String toString() {
      return endpoint;
    }
  }

  @BeforeAll
  static void makeCallers() throws Exception {
    org = sorami.addJurisdiction(sorami.newOrganisation(), HERE, 0.1);
    CALLERS.put("admin", sorami.admin());
    CALLERS.put("owner", sorami.newAccount(org, "operator", "authority"));
    CALLERS.put(
        "neighbour",
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), HERE, 0.1), "observer"));
    settings = sorami.admin().get("/settings");
    distrusted = made("/stations");
  }

  static Stream<Write> writes() {
    String claim =
        "'name': 'a', 'kind': 'multirotor', 'registration': 'r', 'serialNumber': 's', 'contact': 'c', 'callSign': 'k'";
    return Stream.of(
        post(
            "/organisations",
            "admin",
            () -> "{'id': '%s', 'name': 'n'}".formatted(Instance.unique("org"))),
        post("/places", "owner", () -> "{'type': 'site', 'name': 'n', 'lat': 27.5, 'lon': 123.5}"),
        post(
            "/places",
            "admin",
            () ->
                "{'org': '%s', 'type': 'jurisdiction', 'name': 'n', 'geometry': %s}"
                    .formatted(org, SQUARE)),
        post("/stations", "admin", () -> station()),
        post(
            "/aircraft",
            "owner",
            () -> "{%s, 'transmitters': ['%s']}".formatted(claim, new Drone().transmitter())),
        post(
            "/aircraft",
            "admin",
            () ->
                "{'org': '%s', 'name': 'a', 'transmitters': ['%s'], 'ownedSince': '2020-01-01T00:00:00Z'}"
                    .formatted(org, new Drone().transmitter())),
        post(
            "/grants",
            "owner",
            () ->
                "{'toOrg': 'bravo', 'identity': true, 'routes': true, 'from': '2020-01-01T00:00:00Z', 'until': '2990-01-01T00:00:00Z', 'aircraft': ['%s']}"
                    .formatted(made("/aircraft"))),
        post("/zones", "owner", () -> ZONE.formatted(AREA)),
        post("/zones", "owner", () -> ZONE.formatted(CIRCLE)),
        post("/users", "admin", () -> user()),
        post("/webhooks", "owner", () -> "{'url': '%s'}".formatted(allowedUrl())),
        new Write(
            "POST /identifications",
            "owner",
            () -> "/identifications",
            () -> "{'track': 't', 'reason': 'r'}",
            null),
        new Write(
            "POST /radio/{question}",
            "owner",
            () -> "/radio/distance",
            () ->
                "{'model': 'hata', 'environment': 'open', 'frequencyMhz': 400, 'aircraftHeightM': 150, 'receiverHeightM': 2, 'lossDb': 140}",
            null),
        new Write(
            "POST /zones/import",
            "owner",
            () -> "/zones/import",
            () ->
                "{'type': 'Feature', 'geometry': %s, 'properties': {'name': 'n', 'floorM': 1, 'from': '2020-01-01T00:00:00Z', 'exempt': ['alpha']}}"
                    .formatted(SQUARE),
            "/zones"),
        new Write(
            "POST /aircraft/import",
            "owner",
            () -> "/aircraft/import",
            () ->
                "{'name': 'n', 'transmitters': '%s', 'kind': 'multirotor', 'contact': 'c'}"
                    .formatted(new Drone().transmitter()),
            "/aircraft"),
        on(
            "PATCH /aircraft/{id}",
            "owner",
            "{'name': 'n', 'contact': 'c', 'userFields': [{'name': 'f', 'offset': 0, 'width': 1, 'scale': 2}]}"),
        on("PATCH /zones/{id}", "owner", ZONE.formatted(AREA)),
        on(
            "PATCH /users/{id}",
            "admin",
            "{'org': 'alpha', 'name': 'n', 'roles': ['observer'], 'enabled': true}"),
        on(
            "PATCH /stations/{id}",
            "admin",
            "{'mobile': true, 'name': 'n', 'lat': 27.5, 'lon': 123.5, 'antennaHeightM': 3}"),
        new Write(
            "POST /areas/estimate",
            "admin",
            () -> "/areas/estimate",
            () ->
                "{'name': 'n', 'org': '%s', 'server': 'http://127.0.0.1:9', 'mapZoom': 12}"
                    .formatted(org),
            null),
        new Write(
            "POST /place-lists/import",
            "owner",
            () -> "/place-lists/import",
            () ->
                "{'type': 'Feature', 'geometry': %s, 'properties': {'name': 'n'}}"
                    .formatted(SQUARE),
            null),
        new Write(
            "POST /radio/{question}",
            "owner",
            () -> "/radio/path",
            () -> "{'stations': [[27.5, 123.5, 10]], 'to': [27.6, 123.5], 'preset': 'uhf'}",
            null),
        post(
            "/set-aside-periods",
            "admin",
            () ->
                "{'station': '%s', 'from': '2020-01-01T00:00:00Z', 'reason': 'r'}"
                    .formatted(distrusted)),
        on("POST /stations/{id}/rotate", "admin", "{'kafkaUsername': null}"),
        new Write(
            "POST /cases",
            "neighbour",
            () -> "/cases",
            () ->
                "{'note': 'n', 'lat': 27.5, 'lon': 123.5, 'radiusM': 50, 'time': '2020-01-01T00:00:00Z'}",
            "/cases"),
        inCase("PATCH", "", "{'note': 'n', 'flight': null}"),
        inCase("POST", "/refer", "{'toOrg': 'agency', 'note': 'n'}"),
        inCase("POST", "/searches", "{'mark': 'JU1', 'reason': 'r'}"),
        inCase(
            "POST",
            "/watches",
            "{'identification': 'i', 'reason': 'r', 'until': '2020-01-01T00:00:00Z'}"),
        new Write(
            "POST /alerts/seen",
            "owner",
            () -> "/alerts/seen",
            () -> "{'until': '2020-01-01T00:00:00Z'}",
            null),
        new Write(
            "PUT /aircraft/{id}/log",
            "owner",
            () -> "/aircraft/" + made("/aircraft") + "/log",
            () -> "{'totalMinutes': 5, 'totalAt': '2020-01-01T00:00:00Z', 'model': 'm'}",
            null),
        new Write(
            "POST /aircraft/{id}/log",
            "owner",
            () -> "/aircraft/" + made("/aircraft") + "/log",
            () ->
                "{%s, 'omitted': true, 'pilot': 'p', 'specified': ['night'], 'safety': 's'}"
                    .formatted(TIMES),
            null),
        new Write(
            "PUT /aircraft/{id}/route",
            "owner",
            () -> "/aircraft/" + made("/aircraft") + "/route",
            () -> "{'type': 'LineString', 'coordinates': [[123.5, 27.5], [123.6, 27.6]]}",
            null),
        new Write(
            "PATCH /settings",
            "admin",
            () -> "/settings",
            () ->
                "{'identificationDelayS': 5, 'retentionDays': 36500, 'pilotRetentionDays': 30, 'mailDestinations': ['mail.example'], 'mapTiles': '/tiles', 'elevationTiles': '/dem', 'mapCredit': 'c', 'webhookDestinations': ['http://127.0.0.1:9/']}",
            null));
  }

  /**
   * The routes with no body, or with one that another route reads the same way, and the query
   * parameter that each has.
   */
  private static final Map<String, String> WITHOUT_BODY =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("POST /aircraft/{id}/confirm", "ownedSince"),
              Map.entry("POST /aircraft/{id}/refuse", "unknown"),
              Map.entry("DELETE /aircraft/{id}", "until"),
              Map.entry("DELETE /aircraft/{id}/route", "unknown"),
              Map.entry("POST /places/{id}/confirm", "unknown"),
              Map.entry("DELETE /organisations/{id}", "unknown"),
              Map.entry("DELETE /places/{id}", "unknown"),
              Map.entry("DELETE /zones/{id}", "unknown"),
              Map.entry("DELETE /grants/{id}", "unknown"),
              Map.entry("DELETE /webhooks/{id}", "unknown"),
              Map.entry("DELETE /stations/{id}", "unknown"),
              Map.entry("PUT /stations/{id}/sensors/{sensor}", "unknown"),
              Map.entry("DELETE /stations/{id}/sensors/{sensor}", "unknown"),
              Map.entry("DELETE /set-aside-periods/{id}", "unknown"),
              Map.entry("DELETE /users/{id}", "unknown"),
              Map.entry("POST /users/{id}/reset", "unknown"),
              Map.entry("POST /alerts/{id}/acknowledge", "unknown"),
              Map.entry("DELETE /system/set-aside/{table}/{id}", "unknown"),
              Map.entry("POST /areas", "unknown"),
              Map.entry("POST /areas/import", "unknown"),
              Map.entry("POST /areas/{id}/pause", "unknown"),
              Map.entry("POST /areas/{id}/resume", "unknown"),
              Map.entry("DELETE /areas/{id}", "unknown"),
              Map.entry("DELETE /place-lists/{id}", "unknown"),
              Map.entry("PUT /aircraft/{id}", "unknown"),
              Map.entry("POST /aircraft/{id}/route/preview", "unknown"),
              Map.entry("DELETE /cases/{id}/flights/{flight}", "unknown"),
              Map.entry("DELETE /cases/{id}/watches/{watch}", "unknown"),
              Map.entry("PATCH /aircraft/{id}/log/{entry}", "unknown"),
              Map.entry("DELETE /aircraft/{id}/log/{entry}", "unknown"),
              Map.entry("POST /logout", "unknown")));

  @Test
  void everyWriteRouteIsCovered() {
    assertThat(OpenApi.endpoints(sorami).stream().filter(endpoint -> !endpoint.startsWith("GET ")))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(writes().map(Write::endpoint), WITHOUT_BODY.keySet().stream())
                .distinct()
                .toList());
  }

  @ParameterizedTest
  @MethodSource("writes")
  void aBodyIsRefusedOrReadsBackAsItWasSent(Write write) {
    Api caller = CALLERS.get(write.caller());
    String path = write.path().get();
    for (JsonPointer place : Extremes.places(json(write.values().get()))) {
      for (int n = 0; n < TRIES; n++) {
        Extremes.Variant sent =
            Extremes.replace(json(write.values().get()), place, Extremes.anyValue(RANDOM));
        Response response =
            caller.send(
                write.endpoint().split(" ", 2)[0],
                path,
                path.equals("/aircraft/import") ? csv(write, sent) : sent.body());
        if (isAccepted(response, sent)) {
          JsonNode answer = Api.expect(response.statusCode(), response);
          assertAnsweredAsSent(answer, sent);
          assertReadsBack(
              write, caller, path, answer.path("items").isEmpty() ? answer : answer.at("/items/0"));
        }
      }
    }
    assertAllIsWell();
  }

  static Set<String> routesWithoutBody() {
    return WITHOUT_BODY.keySet();
  }

  @ParameterizedTest
  @MethodSource("routesWithoutBody")
  void anIdOrAQueryIsRefusedOrDoesNoHarm(String endpoint) {
    String[] parts = endpoint.split(" ", 2);
    for (int n = 0; n < 2 * TRIES; n++) {
      String value = Extremes.anyValue(RANDOM);
      String text =
          URLEncoder.encode(value.startsWith("\"") ? Api.parse(value).asText() : value, UTF_8);
      text = text.isEmpty() ? "-" : text.substring(0, Math.min(text.length(), 360));
      boolean realId = !WITHOUT_BODY.get(endpoint).equals("unknown") && n % 3 > 0;
      Api caller =
          endpoint.equals("POST /logout")
              ? new Api(sorami.port, sorami.token("operator-b"), "")
              : CALLERS.get(
                  endpoint.matches(".*(route|/(zones|grants|cases|log)/.*)") ? "owner" : "admin");
      String id =
          !realId
              ? text
              : parts[0].equals("POST")
                  ? CALLERS.get("owner").create("/aircraft", aircraft()).get("id").asText()
                  : made("/aircraft");
      String path =
          parts[1].replaceAll("\\{\\w+}", id) + "?" + WITHOUT_BODY.get(endpoint) + "=" + text;
      if (isAccepted(caller.send(parts[0], path, null), path)) {
        // An extreme value may well be the ID of a station or organisation that another case has
        // made.
        for (Map<String, JsonNode> items : ANSWERED.values()) {
          items
              .values()
              .removeIf(item -> item.valueStream().anyMatch(field -> field.asText().equals(id)));
        }
      }
    }
    assertAllIsWell();
  }

  @AfterAll
  static void aNewReplicaStartsAndReadsTheSame() throws Exception {
    try (Replica fresh = Replica.ofTracking(sorami)) {
      assertThat(fresh.as(sorami.admin()).get("/system").get("setAside")).isEmpty();
      assertThat(ANSWERED).isNotEmpty();
      ANSWERED.forEach(
          (key, items) -> {
            String[] parts = key.split(" ", 2);
            Map<String, JsonNode> now = byId(fresh.as(CALLERS.get(parts[0])).list(parts[1]));
            items.forEach((id, answer) -> assertSameFields(answer, now.get(id)));
          });
    } finally {
      sorami.admin().expect(200, "PATCH", "/settings", settings);
      for (String list : List.of("/webhooks", "/zones", "/places", "/grants")) {
        CALLERS
            .get("owner")
            .list(list)
            .forEach(
                item ->
                    CALLERS
                        .get("owner")
                        .send("DELETE", list + "/" + item.get("id").asText(), null));
      }
      ANSWERED
          .getOrDefault("admin /stations", Map.of())
          .keySet()
          .forEach(id -> sorami.admin().delete("/stations/" + id));
    }
  }

  private static boolean isAccepted(Response response, Object sent) {
    assertThat(response.statusCode()).as("%s: %s", sent, response.asString()).isLessThan(500);
    if (response.statusCode() >= 300) {
      assertThat(response.contentType()).as("%s", sent).startsWith("application/problem+json");
    }
    return response.statusCode() < 300;
  }

  /**
   * Text may lose its outer spaces, a time its offset and what is finer than 1 ms, and a position
   * what is finer than 1 cm.
   */
  private static void assertAnsweredAsSent(JsonNode answer, Extremes.Variant sent) {
    assertThat(answer.findValue("unknown")).as("%s", sent).isNull();
    JsonNode read = answer.at(sent.place());
    JsonNode value = sent.value().startsWith("[[[") ? Api.parse("[]") : Api.parse(sent.value());
    if (!read.isValueNode()
        || read.isNull()
        || !value.isValueNode()
        || value.asText("").isBlank()) {
      return;
    }
    // For a flag or a number, text of only control characters is blank too.
    if (!read.isTextual() && value.asText().trim().isEmpty()) {
      return;
    }
    if (read.isNumber()) {
      assertThat(read.doubleValue())
          .as("%s", sent)
          .isCloseTo(
              Double.parseDouble(value.asText()),
              within(sent.place().toString().contains("coordinates") ? 1e-7 : 0));
    } else if (read.isBoolean()) {
      assertThat(read.booleanValue()).as("%s", sent).isEqualTo(value.asBoolean());
    } else if (value.isNumber()) {
      assertThat(Double.parseDouble(read.asText()))
          .as("%s", sent)
          .isCloseTo(value.doubleValue(), within(0.0));
    } else if (!read.asText().equalsIgnoreCase(value.asText().strip())) {
      assertThat(Instant.parse(read.asText()))
          .as("%s", sent)
          .isEqualTo(
              OffsetDateTime.parse(value.asText()).toInstant().truncatedTo(ChronoUnit.MILLIS));
    }
  }

  private static void assertReadsBack(Write write, Api caller, String path, JsonNode answer) {
    if (write.list() != null) {
      String id = answer.get("id").asText();
      assertSameFields(answer, byId(caller.list(write.list())).get(id));
      ANSWERED
          .computeIfAbsent(write.caller() + " " + write.list(), key -> new HashMap<>())
          .put(id, answer);
    } else if (!write.endpoint().startsWith("POST")) {
      assertThat(caller.get(path)).isEqualTo(answer);
    }
  }

  /**
   * Secrets are shown only once. Whether a zone is active or a webhook allowed depends on other
   * rows.
   */
  private static void assertSameFields(JsonNode answer, JsonNode listed) {
    assertThat(listed).as("%s", answer).isNotNull();
    answer.forEachEntry(
        (field, value) -> {
          if (!field.matches(
              "secret|credentials|format|batches|kafka|key|keyVersion|active|inJurisdiction|allowed|flightDetails")) {
            assertThat(listed.path(field)).as(field).isEqualTo(value);
          }
        });
  }

  private static void assertAllIsWell() {
    CALLERS.get("neighbour").create("/aircraft", aircraft());
    for (String list :
        List.of("/zones", "/tracks", "/grants", "/flights", "/alerts", "/map", "/cases")) {
      Stream.of("owner", "neighbour").forEach(viewer -> CALLERS.get(viewer).get(list));
    }
    assertThat(sorami.admin().get("/system").get("setAside")).isEmpty();
    sorami.admin().get("/audit");
  }

  private static Write post(String path, String caller, Supplier<String> values) {
    return new Write("POST " + path, caller, () -> path, values, path);
  }

  private static Write inCase(String method, String part, String values) {
    return new Write(
        method + " /cases/{id}" + part,
        "owner",
        () ->
            "/cases/"
                + CALLERS.get("owner").create("/cases", Map.of("note", "n")).get("id").asText()
                + part,
        () -> values,
        null);
  }

  private static Write on(String endpoint, String caller, String values) {
    String list = endpoint.replaceAll(".* |/\\{.*", "");
    return new Write(
        endpoint,
        caller,
        () -> endpoint.split(" ", 2)[1].replace("{id}", made(list)),
        () -> values,
        list);
  }

  /** The ID of a new item of a list. */
  private static String made(String list) {
    return switch (list) {
      case "/aircraft" -> sorami.register(org, "a", new Drone().transmitter());
      case "/zones" ->
          CALLERS.get("owner").create(list, json(ZONE.formatted(AREA))).get("id").asText();
      default ->
          sorami
              .admin()
              .create(list, json(list.equals("/users") ? user() : station()))
              .get("id")
              .asText();
    };
  }

  private static Map<String, Object> aircraft() {
    return Map.of("name", "a", "transmitters", List.of(new Drone().transmitter()));
  }

  private static String user() {
    return "{'user': '%s', 'org': '%s', 'roles': ['operator'], 'program': false}"
        .formatted(Instance.unique("user"), org);
  }

  private static String station() {
    return "{'id': '%s', 'name': 'n', 'lat': 27.5, 'lon': 123.5, 'antennaHeightM': 10}"
        .formatted(Instance.unique("station"));
  }

  private static String allowedUrl() {
    String url = "http://127.0.0.1:9/";
    sorami.admin().expect(200, "PATCH", "/settings", Map.of("webhookDestinations", List.of(url)));
    return url;
  }

  private static String csv(Write write, Extremes.Variant sent) {
    ObjectNode row = (ObjectNode) json(write.values().get());
    row.put(
        sent.place().getMatchingProperty(),
        sent.value().startsWith("\"") ? Api.parse(sent.value()).asText() : sent.value());
    return CSVFormat.RFC4180.format(row.propertyStream().map(Map.Entry::getKey).toArray())
        + "\n"
        + CSVFormat.RFC4180.format(row.valueStream().map(JsonNode::asText).toArray());
  }

  private static Map<String, JsonNode> byId(List<JsonNode> items) {
    return items.stream().collect(Collectors.toMap(item -> item.get("id").asText(), item -> item));
  }

  private static JsonNode json(String text) {
    return Api.parse(text.replace('\'', '"'));
  }
}
