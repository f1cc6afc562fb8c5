package sorami.tracking.live;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.access.Viewer;
import sorami.tracking.access.Viewers;
import sorami.tracking.geo.Box;
import sorami.tracking.http.Origins;
import sorami.tracking.http.Problem;

/** Checks a request for the live feed before it becomes a WebSocket, so a refusal has a body. */
@Singleton
class LiveHandshake {
  /** After Quarkus's authentication and authorisation, which are at -200 and -100. */
  private static final int ORDER = -50;

  private final Viewers viewers;

  LiveHandshake(Viewers viewers) {
    this.viewers = viewers;
  }

  void register(@Observes Router router) {
    router.route(LiveSocket.PATH).order(ORDER).handler(this::check);
  }

  static Box box(@Nullable String query) {
    List<String> values =
        new QueryStringDecoder(requireNonNullElse(query, ""), false).parameters().get("bbox");
    return Box.parse(values == null ? null : values.get(0));
  }

  private void check(RoutingContext request) {
    try {
      Viewer viewer = viewers.of(((QuarkusHttpUser) request.user()).getSecurityIdentity());
      if (!viewer.seesAircraft()) {
        throw Problem.forbidden("None of your roles may use this route.");
      }
      if (Origins.isForeign(request.request())) {
        throw Problem.forbidden("A page from another origin may not open the live feed.");
      }
      box(request.request().query());
    } catch (Problem problem) {
      problem.send(request);
      return;
    }
    request.next();
  }
}
