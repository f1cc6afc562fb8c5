package sorami.tracking.api.http;

import io.vertx.core.MultiMap;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.stream.Stream;
import sorami.tracking.files.paper.Workbooks;

/**
 * Answers a client that accepts only problems, or only the workbook that a list becomes. OpenAPI
 * Generator's clients ask for the first JSON type that an operation lists, which for a 201 or a 204
 * is that of its refusals.
 */
@Singleton
class AcceptHeader {
  void register(@Observes Router router) {
    router.route("/api/*").order(-900).handler(AcceptHeader::widen);
  }

  private static void widen(RoutingContext request) {
    MultiMap headers = request.request().headers();
    if (Stream.of(Problem.MEDIA_TYPE, Workbooks.MEDIA_TYPE)
        .anyMatch(type -> type.equalsIgnoreCase(headers.get("Accept")))) {
      headers.set("Accept", "*/*");
    }
    request.next();
  }
}
