package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import sorami.core.geo.LatLon;
import sorami.standalone.parts.Http;

/** The HTTP API as one viewer; with a null token, as nobody. */
public record Api(int port, String token, String user) {
  public static JsonNode parse(String json) {
    try {
      return Http.JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + json, e);
    }
  }

  public RequestSpecification request() {
    RequestSpecification request =
        RestAssured.given()
            .baseUri("http://localhost")
            .port(port)
            .basePath("/api/v1")
            .redirects()
            .follow(false)
            .urlEncodingEnabled(false)
            .filter(
                (sent, expected, next) -> {
                  Response answer = next.next(sent, expected);
                  OpenApi.checkAnswer(sent.getMethod(), sent.getDerivedPath(), answer);
                  return answer;
                });
    return token == null ? request : request.header("Authorization", "Bearer " + token);
  }

  public Response send(String method, String path, Object body) {
    RequestSpecification request = request();
    if (body != null) {
      request
          .contentType("application/json; charset=utf-8")
          .body(body instanceof String text ? text : Http.JSON.valueToTree(body).toString());
    }
    Response response = request.request(method, path);
    // A test that polls may outrun its user's allowance.
    if (response.header("Retry-After") != null) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
      return send(method, path, body);
    }
    return response;
  }

  public JsonNode expect(int status, String method, String path, Object body) {
    return expect(status, send(method, path, body));
  }

  public static JsonNode expect(int status, Response response) {
    String body = new String(response.asByteArray(), UTF_8);
    assertThat(response.statusCode()).as(body).isEqualTo(status);
    if (status >= 400) {
      assertThat(response.contentType()).startsWith("application/problem+json");
    }
    return parse(body);
  }

  public JsonNode upload(int status, String path, byte[] file) {
    return expect(status, request().contentType("application/octet-stream").body(file).post(path));
  }

  public JsonNode get(String path) {
    return expect(200, "GET", path, null);
  }

  public byte[] download(String path) {
    Response response = send("GET", path, null);
    assertThat(response.statusCode()).as("%s: %s", path, response.asString()).isEqualTo(200);
    return response.asByteArray();
  }

  /** Removes all of its organisation's webhooks. */
  public void unsubscribe() {
    list("/webhooks").forEach(hook -> delete("/webhooks/" + hook.get("id").asText()));
  }

  public JsonNode create(String path, Object body) {
    return expect(201, "POST", path, body);
  }

  public void delete(String path) {
    expect(204, "DELETE", path, null);
  }

  /** The explanation of a refusal. */
  public String refusal(int status, String method, String path, Object body) {
    return expect(status, method, path, body).get("detail").asText();
  }

  /** Every page's items. */
  public List<JsonNode> list(String path) {
    List<JsonNode> items = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page = get(path + cursor);
      page.get("items").forEach(items::add);
      cursor =
          page.has("next")
              ? (path.contains("?") ? "&" : "?") + "cursor=" + page.get("next").asText()
              : null;
    }
    return items;
  }

  /** The tracks within about 200 m of a point. */
  public List<JsonNode> tracksAt(LatLon at) {
    return list("/tracks?bbox=" + box(at));
  }

  public static String box(LatLon at) {
    return "%s,%s,%s,%s"
        .formatted(at.lon() - 0.002, at.lat() - 0.002, at.lon() + 0.002, at.lat() + 0.002);
  }

  /** Waits for a track at a point. */
  public JsonNode trackAt(LatLon at) {
    return Wait.soon().until(() -> tracksAt(at), tracks -> !tracks.isEmpty()).get(0);
  }

  /** Waits for the one flight near a point to have so many fixes. */
  public JsonNode flightAt(LatLon at, int fixes) {
    return Wait.soon()
        .until(
            () -> list("/flights?bbox=" + box(at)),
            found -> found.size() == 1 && fixes(found.get(0)).size() == fixes)
        .get(0);
  }

  /** The newest entry of an action in the audit log. */
  public JsonNode lastAudited(String action) {
    return get("/audit?limit=1&action=" + action).at("/items/0");
  }

  public JsonNode identify(JsonNode flight) {
    return create("/identifications", Map.of("flight", flight.get("id"), "reason", "通報の確認"));
  }

  public List<JsonNode> fixes(JsonNode flight) {
    return list("/flights/" + flight.get("id").asText() + "/fixes");
  }

  /** The fixes of all of a transmitter's flights, in time order. */
  public List<JsonNode> fixesOf(String transmitter) {
    List<JsonNode> flights = list("/flights?transmitter=" + transmitter);
    Collections.reverse(flights);
    return flights.stream().flatMap(flight -> fixes(flight).stream()).toList();
  }
}
