package sorami.tracking.api.http;

import io.vertx.core.http.HttpServerRequest;

/** Tells our own pages' requests from those that another site makes with the user's cookie. */
public final class Origins {
  private Origins() {}

  public static boolean isOurs(HttpServerRequest request) {
    String origin = request.getHeader("Origin");
    return origin != null
        && origin.contains("://")
        && (request.absoluteURI() + "/").startsWith(origin + "/");
  }

  /** Programs send no Origin header, and a page cannot leave it out or forge it. */
  public static boolean isForeign(HttpServerRequest request) {
    return request.getHeader("Origin") != null && !isOurs(request);
  }
}
