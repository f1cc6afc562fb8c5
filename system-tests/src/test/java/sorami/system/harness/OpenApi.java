package sorami.system.harness;

import io.restassured.RestAssured;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** The endpoints that the server says it has. */
public final class OpenApi {
  private OpenApi() {}

  /** Such as {@code GET /flights/{id}/fixes}. */
  public static Set<String> endpoints(Instance instance) {
    Set<String> endpoints = new TreeSet<>();
    Api.parse(RestAssured.get(instance.url() + "/q/openapi?format=json").asString())
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods
                    .fieldNames()
                    .forEachRemaining(
                        method ->
                            endpoints.add(
                                method.toUpperCase(Locale.ROOT)
                                    + " "
                                    + path.replace("/api/v1", ""))));
    return endpoints;
  }
}
