package sorami.tracking.api.login;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.TenantIdentityProvider;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.jwt.JsonWebToken;
import sorami.tracking.api.http.Problem;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Logins;
import sorami.tracking.support.errors.ErrorCode;

/**
 * OpenID Connect Back-Channel Logout: the provider says that a session has ended. Quarkus's own
 * endpoint would tell only the replica that was called.
 */
@Singleton
class BackChannelLogout {
  private static final String EVENT = "http://schemas.openid.net/event/backchannel-logout";

  private final TenantIdentityProvider provider;
  private final Logins logins;

  BackChannelLogout(TenantIdentityProvider provider, Logins logins) {
    this.provider = provider;
    this.logins = logins;
  }

  void register(@Observes Router router) {
    router.post("/back-channel-logout").handler(BodyHandler.create(false)).handler(this::handle);
  }

  private void handle(RoutingContext request) {
    String token = requireNonNullElse(request.request().getFormAttribute("logout_token"), "");
    provider
        .authenticate(new AccessTokenCredential(token))
        .map(identity -> (JsonWebToken) identity.getPrincipal())
        .map(
            claims ->
                String.valueOf((Object) claims.getClaim("events")).contains(EVENT)
                    ? Login.of(claims)
                    : null)
        .onItem()
        .ifNull()
        .fail()
        .chain(login -> logins.end(login.scope()))
        .subscribe()
        .with(
            ended -> request.end(),
            failure -> Problem.of(ErrorCode.BAD_LOGOUT_TOKEN.refusal()).send(request));
  }
}
