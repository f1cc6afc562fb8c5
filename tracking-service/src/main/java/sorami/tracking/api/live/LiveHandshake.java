package sorami.tracking.api.live;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Origins;
import sorami.tracking.api.http.Problem;
import sorami.tracking.api.login.ApiGuard;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Box;

/** Checks a request for the live feed before it becomes a WebSocket, so a refusal has a body. */
@Singleton
class LiveHandshake {
  private final LiveFeed feed;

  private final Viewers viewers;

  LiveHandshake(LiveFeed feed, Viewers viewers) {
    this.feed = feed;
    this.viewers = viewers;
  }

  void register(@Observes Router router) {
    router.route(LiveSocket.PATH).order(ApiGuard.ORDER + 1).handler(Problem.guard(this::check));
  }

  static Box box(@Nullable String query) {
    List<String> values =
        new QueryStringDecoder(requireNonNullElse(query, ""), false).parameters().get("bbox");
    return Box.parse(values == null ? null : values.get(0));
  }

  private void check(RoutingContext request) {
    Viewer viewer = viewers.of(request);
    if (!viewer.seesAircraft()) {
      throw ErrorCode.WRONG_ROLE.refusal();
    }
    if (Origins.isForeign(request.request())) {
      throw ErrorCode.FOREIGN_FEED.refusal();
    }
    feed.requireRoomFor(viewer);
    box(request.request().query());
  }
}
