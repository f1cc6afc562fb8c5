package sorami.tracking.api.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.json.Json;

/** Calls Keycloak's admin API for one realm. Every method waits for the answer. */
final class KeycloakAdmin {

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Duration patience;
  private final String base;
  private final String token;

  /** Logs in as a client whose service account may manage the realm's users and clients. */
  KeycloakAdmin(String realmUrl, String clientId, String secret, Duration patience) {
    this.patience = patience;
    this.base = realmUrl.replaceFirst("/realms/(?=[^/]+$)", "/admin/realms/");
    String form =
        "grant_type=client_credentials&client_id="
            + encode(clientId)
            + "&client_secret="
            + encode(secret);
    this.token =
        exchange(
                HttpRequest.newBuilder(URI.create(realmUrl + "/protocol/openid-connect/token"))
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString(form)))
            .path("access_token")
            .asText();
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  JsonNode get(String path) {
    return call("GET", path, null);
  }

  JsonNode call(String method, String path, @Nullable Object body) {
    return exchange(
        HttpRequest.newBuilder(URI.create(base + path))
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", "application/json")
            .method(
                method,
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(
                        Json.MAPPER.valueToTree(body).toString())));
  }

  private JsonNode exchange(HttpRequest.Builder request) {
    HttpResponse<String> response;
    try {
      response =
          CLIENT.send(request.timeout(patience).build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw ErrorCode.KEYCLOAK_DOWN.refusal();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
    return switch (response.statusCode()) {
      case 200, 201, 204 -> Json.parse(response.body());
      case 404 -> throw Refusal.notFound();
      case 409 -> throw ErrorCode.USER_EXISTS.refusal();
      default -> throw ErrorCode.KEYCLOAK_FAILURE.refusal(response.statusCode());
    };
  }
}
