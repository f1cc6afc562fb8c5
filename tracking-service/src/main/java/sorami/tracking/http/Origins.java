package sorami.tracking.http;

import io.vertx.core.http.HttpServerRequest;

/** Tells our own pages' requests from those that another site makes with the user's cookie. */
public final class Origins {
  private Origins() {}

  /** Programs send no Origin header, and a page cannot leave it out or forge it. */
  public static boolean isForeign(HttpServerRequest request) {
    String origin = request.getHeader("Origin");
    return origin != null && !(request.absoluteURI() + "/").startsWith(origin + "/");
  }
}
