package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI document. {@link Api} holds every answer in every system test against it. */
public final class OpenApi {
  /** As the build wrote it. */
  public static final JsonNode BUILT = built();

  /** The endpoints of which a success has been checked. */
  public static final Set<String> SUCCEEDED = ConcurrentHashMap.newKeySet();

  private static final Map<String, JsonNode> OPERATIONS = operations(BUILT);
  private static final Map<JsonNode, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

  private OpenApi() {}

  private static JsonNode built() {
    try {
      return Api.parse(
          Files.readString(Cli.CHECKOUT.resolve("tracking-service/target/openapi/openapi.json")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode served(Instance instance) {
    return Api.parse(
        new String(
            RestAssured.get(instance.url() + "/q/openapi?format=json").asByteArray(), UTF_8));
  }

  /** Those that the server says it has. */
  public static Set<String> endpoints(Instance instance) {
    return new TreeSet<>(operations(served(instance)).keySet());
  }

  /** By names such as {@code GET /flights/{id}/fixes}. */
  public static Map<String, JsonNode> operations(JsonNode document) {
    Map<String, JsonNode> all = new TreeMap<>();
    document
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, operation) ->
                        all.put(
                            method.toUpperCase(Locale.ROOT) + " " + path.replace("/api/v1", ""),
                            operation)));
    return all;
  }

  /** A fixed path sorts before one with a parameter, and so wins. */
  private static Optional<String> endpoint(String method, String path) {
    String called = method + " " + path.replaceFirst("^/api/v1", "").replaceFirst("[?].*", "");
    return OPERATIONS.keySet().stream()
        .filter(name -> called.matches(name.replaceAll("\\{\\w+}", "[^/]+")))
        .findFirst();
  }

  /** Fails unless the document has the answer's status and type, and describes all of its body. */
  public static void checkAnswer(String method, String path, Response answer) {
    int status = answer.statusCode();
    String endpoint = endpoint(method, path).orElse(null);
    String what = "%s %s answering %d".formatted(method, path, status);
    if (endpoint == null) {
      assertThat(status).as("%s, which is not in the document", what).isGreaterThanOrEqualTo(400);
      return;
    }
    JsonNode responses = OPERATIONS.get(endpoint).get("responses");
    JsonNode described =
        responses.get(status < 400 || responses.has("" + status) ? "" + status : "default");
    assertThat(described).as("the description of %s", what).isNotNull();
    String type = answer.contentType().replaceFirst(";.*", "").replaceFirst("^image/.*", "image/*");
    assertThat(type.isEmpty() ? !described.has("content") : described.path("content").has(type))
        .as("%s as '%s'", what, type)
        .isTrue();
    if (type.matches("application/(problem[+])?json")) {
      check(
          described.get("content").get(type).get("schema"),
          new String(answer.asByteArray(), UTF_8),
          what);
    }
    if (status < 400) {
      SUCCEEDED.add(endpoint);
    }
  }

  /** Fails unless a generated client could have sent this JSON. */
  public static void checkRequest(String method, String path, String json) {
    JsonNode schema =
        OPERATIONS
            .get(endpoint(method, path).orElseThrow())
            .at("/requestBody/content/application~1json/schema");
    assertThat(schema).as("the body of %s %s", method, path).isNotEmpty();
    check(schema, json, method + " " + path);
  }

  public static void checkAs(String schema, JsonNode value) {
    check(
        Api.parse("{\"$ref\": \"#/components/schemas/" + schema + "\"}"), value.toString(), schema);
  }

  private static void check(JsonNode schema, String json, String what) {
    assertThat(SCHEMAS.computeIfAbsent(schema, OpenApi::strict).validate(Api.parse(json)))
        .as("how %s differs from the document: %.500s", what, json)
        .isEmpty();
  }

  /**
   * The document lets later versions add fields. This version must have described all of its own.
   */
  private static JsonSchema strict(JsonNode schema) {
    ObjectNode whole = schema.deepCopy();
    whole.set("components", BUILT.get("components").deepCopy());
    for (JsonNode part : whole.at("/components/schemas")) {
      if (part.has("properties") && !part.has("additionalProperties")) {
        ((ObjectNode) part).put("additionalProperties", false);
      }
    }
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(whole, SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build());
  }
}
