package sorami.tracking.api.http;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.stream.Stream;
import sorami.tracking.support.errors.Refusal;

/** Keeps the metrics from whoever comes through an ingress or the launcher's gateway. */
@Singleton
class MetricsGuard {
  void register(@Observes Router router) {
    router
        .route("/q/metrics*")
        .order(-999)
        .handler(
            Problem.guard(
                request -> {
                  if (Stream.of("X-Forwarded-For", "X-Forwarded-Proto", "Forwarded")
                      .anyMatch(request.request().headers()::contains)) {
                    throw Refusal.notFound();
                  }
                }));
  }
}
