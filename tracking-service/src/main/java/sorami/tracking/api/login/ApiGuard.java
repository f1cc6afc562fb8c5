package sorami.tracking.api.login;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import sorami.tracking.api.http.Origins;
import sorami.tracking.api.http.Problem;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.ErrorCode;

/** What every API request must pass: a whole viewer, no forgery by another site, a fair rate. */
@Singleton
public class ApiGuard {
  /** After Quarkus's authentication and authorisation, which are at -200 and -100. */
  public static final int ORDER = -60;

  private static final int BURST_SECONDS = 3;
  private static final Set<HttpMethod> READING = Set.of(HttpMethod.GET, HttpMethod.HEAD);

  private final Viewers viewers;
  private final int perSecond;
  private final LoadingCache<String, Bucket> allowances;

  ApiGuard(Viewers viewers, Configuration config) {
    int rate = config.limits().requestsPerSecond();
    this.viewers = viewers;
    this.perSecond = rate;
    this.allowances =
        Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofMinutes(1))
            .build(
                user ->
                    Bucket.builder()
                        .withNanosecondPrecision()
                        .addLimit(
                            limit ->
                                limit
                                    .capacity((long) BURST_SECONDS * rate)
                                    .refillGreedy(rate, Duration.ofSeconds(1)))
                        .build());
  }

  void register(@Observes Router router) {
    router.route("/api/*").order(ORDER).handler(Problem.guard(this::check));
  }

  private void check(RoutingContext context) {
    HttpServerRequest request = context.request();
    Viewer viewer = viewers.of(context);
    // A browser names the page's origin on every request that changes something. Another site
    // can make it send the cookie, but not a bearer token.
    boolean byCookie =
        !requireNonNullElse(request.getHeader("Authorization"), "")
            .regionMatches(true, 0, "Bearer ", 0, 7);
    if (byCookie && !READING.contains(request.method()) && !Origins.isOurs(request)) {
      throw ErrorCode.FOREIGN_CHANGE.refusal();
    }
    if (!allowances.get(viewer.user()).tryConsume(1)) {
      context.response().putHeader("Retry-After", "1");
      throw ErrorCode.TOO_MANY_REQUESTS.refusal(perSecond);
    }
  }
}
