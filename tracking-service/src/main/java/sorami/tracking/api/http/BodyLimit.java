package sorami.tracking.api.http;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import sorami.tracking.support.errors.ErrorCode;

/** Refuses a body by its declared length, before any of it is read. */
@Singleton
class BodyLimit {
  private static final int JSON_MB = 2;

  /** Also {@code quarkus.http.limits.max-body-size}, which stops a body of undeclared length. */
  private static final int FILE_MB = 10;

  void register(@Observes Router router) {
    router.route().order(-900).handler(Problem.guard(BodyLimit::check));
  }

  private static void check(RoutingContext context) {
    String length = requireNonNullElse(context.request().getHeader("Content-Length"), "0");
    int limitMb = context.normalizedPath().endsWith("/import") ? FILE_MB : JSON_MB;
    if (Long.parseLong(length) > (long) limitMb << 20) {
      throw ErrorCode.BODY_TOO_LARGE.refusal(limitMb);
    }
  }
}
