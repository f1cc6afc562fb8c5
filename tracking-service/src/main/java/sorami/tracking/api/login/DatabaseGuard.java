package sorami.tracking.api.login;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.regex.Pattern;
import sorami.tracking.api.http.Problem;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;

/** Refuses at once what would only wait for a database that has stopped answering. */
@Singleton
class DatabaseGuard {
  /**
   * Longer than it takes to raise the banner, so that a slow load of the registry is not enough.
   */
  private static final Duration SILENT = Duration.ofSeconds(8);

  private static final Pattern READS_DATABASE =
      Pattern.compile(
          "/api/v1/(flights|cases|reports|aircraft/[^/]+/log|replay|statistics|alerts|audit|identifications|webhooks|areas/file|radio/observed|tracks/[^/]+/trail|feed[.]csv)(/.*)?");

  private final RegistryStore store;

  DatabaseGuard(RegistryStore store) {
    this.store = store;
  }

  void register(@Observes Router router) {
    router.route("/api/*").order(ApiGuard.ORDER + 1).handler(Problem.guard(this::check));
  }

  private void check(RoutingContext context) {
    if (store.age().compareTo(SILENT) > 0
        && needsDatabase(context.request().method(), context.normalizedPath())) {
      throw ErrorCode.DATABASE_DOWN.refusal();
    }
  }

  /** A log-out is left to wait, in the hope that it is recorded. */
  private static boolean needsDatabase(HttpMethod method, String path) {
    return method.equals(HttpMethod.GET)
        ? READS_DATABASE.matcher(path).matches()
        : !path.matches("/api/v1/(radio/.*|areas/estimate|logout)");
  }
}
