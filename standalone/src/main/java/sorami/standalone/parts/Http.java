package sorami.standalone.parts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The launcher's calls to its own children. */
public final class Http {
  public static final ObjectMapper JSON = new ObjectMapper();

  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  private final String base;
  private final String token;

  /** Calls paths under a base address with a bearer token. */
  public Http(String base, String token) {
    this.base = base;
    this.token = token;
  }

  public static boolean isOk(String url) throws IOException, InterruptedException {
    return exchange(HttpRequest.newBuilder(URI.create(url))).statusCode() == 200;
  }

  public static String text(String url) throws IOException, InterruptedException {
    return exchange(HttpRequest.newBuilder(URI.create(url))).body();
  }

  /** What needs no token. */
  public static JsonNode read(String url) throws IOException, InterruptedException {
    return json(HttpRequest.newBuilder(URI.create(url)));
  }

  /** Gets an access token from a Keycloak realm. */
  public static String token(String realmUrl, Map<String, String> form)
      throws IOException, InterruptedException {
    String body =
        form.entrySet().stream()
            .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    return json(HttpRequest.newBuilder(URI.create(realmUrl + "/protocol/openid-connect/token"))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(body)))
        .path("access_token")
        .asText();
  }

  public JsonNode get(String path) throws IOException, InterruptedException {
    return json(request(path));
  }

  /** Every item of one of the API's lists. */
  public List<JsonNode> list(String path) throws IOException, InterruptedException {
    List<JsonNode> items = new ArrayList<>();
    JsonNode page = get(path);
    page.path("items").forEach(items::add);
    while (page.has("next")) {
      page = get(path + (path.contains("?") ? "&" : "?") + "cursor=" + page.get("next").asText());
      page.path("items").forEach(items::add);
    }
    return items;
  }

  public JsonNode send(String method, String path, Object body)
      throws IOException, InterruptedException {
    return json(
        request(path)
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body))));
  }

  public void delete(String path) throws IOException, InterruptedException {
    json(request(path).DELETE());
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(base + path))
        .header("Authorization", "Bearer " + token);
  }

  private static JsonNode json(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    HttpResponse<String> response = exchange(request);
    if (response.statusCode() >= 300) {
      throw new IOException(
          "%s answered %d: %s".formatted(response.uri(), response.statusCode(), response.body()));
    }
    return JSON.readTree(response.body());
  }

  private static HttpResponse<String> exchange(HttpRequest.Builder builder)
      throws IOException, InterruptedException {
    HttpRequest request = builder.timeout(Duration.ofMinutes(2)).build();
    try {
      return CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
    } catch (ConnectException e) {
      throw new IOException(
          "nothing answers at " + request.uri().getAuthority() + "; is Sorami running?", e);
    }
  }
}
