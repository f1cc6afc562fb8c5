package sorami.tracking.api.http;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import sorami.tracking.support.errors.ErrorCode;

/** Refuses a body by its declared length, before any of it is read. */
@Singleton
class BodyLimit {
  private static final int JSON_MB = 2;

  /** Also {@code quarkus.http.limits.max-body-size}, which stops a body of undeclared length. */
  private static final int FILE_MB = 10;

  /** These read their bodies as streams, once the user is known. */
  private static final Map<String, Integer> LARGER_MB =
      Map.of("/api/v1/areas/import", 2000, "/api/v1/place-lists/import", 50);

  void register(@Observes Router router) {
    router.route().order(-900).handler(Problem.guard(BodyLimit::check));
    // Quarkus has one limit for all paths. It goes by the header if there is one, and else by this
    // key.
    LARGER_MB.forEach(
        (path, limitMb) ->
            router
                .post(path)
                .order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT + 1)
                .handler(
                    context ->
                        context
                            .put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, (long) limitMb << 20)
                            .next()));
  }

  private static void check(RoutingContext context) {
    String length = requireNonNullElse(context.request().getHeader("Content-Length"), "0");
    String path = context.normalizedPath();
    int limitMb = LARGER_MB.getOrDefault(path, path.endsWith("/import") ? FILE_MB : JSON_MB);
    if (Long.parseLong(length) > (long) limitMb << 20) {
      throw ErrorCode.BODY_TOO_LARGE.refusal(limitMb);
    }
    if (Long.parseLong(length) > (long) FILE_MB << 20) {
      context.request().headers().remove("Content-Length");
    }
  }
}
