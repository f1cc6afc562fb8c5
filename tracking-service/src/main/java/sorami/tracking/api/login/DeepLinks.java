package sorami.tracking.api.login;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/**
 * Keeps a link's fragment across a log-in. No server ever sees a fragment, so a browser that opens
 * the dashboard first gets a page that puts it aside, and comes back with a query.
 */
@Singleton
class DeepLinks {
  /** Before Quarkus's authentication. */
  private static final int ORDER = -500;

  private static final String PAGE =
      "<!doctype html><meta charset=\"utf-8\"><title>Sorami 空見</title><script src=\"/js/enter.js\"></script>";

  void register(@Observes Router router) {
    router
        .get("/")
        .order(ORDER)
        .handler(
            context -> {
              if (context.request().query() == null
                  && "document".equals(context.request().getHeader("Sec-Fetch-Dest"))) {
                context.response().putHeader("Content-Type", "text/html; charset=utf-8").end(PAGE);
              } else {
                context.next();
              }
            });
  }
}
