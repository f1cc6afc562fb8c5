package sorami.tracking.api.login;

import io.quarkus.oidc.runtime.OidcAuthenticationMechanism;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Problem;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Logins;
import sorami.tracking.support.errors.ErrorCode;

/** OIDC as Quarkus does it, but the API answers 401 where a page would be sent to the log-in. */
@Alternative
@Priority(1)
@ApplicationScoped
public class ApiAuthentication implements HttpAuthenticationMechanism {
  private final OidcAuthenticationMechanism oidc;

  private final Logins logins;
  private final String sessionCookie;

  ApiAuthentication(
      OidcAuthenticationMechanism oidc,
      Logins logins,
      @ConfigProperty(name = "quarkus.oidc.authentication.cookie-suffix") String cookieSuffix) {
    this.sessionCookie = "q_session_" + cookieSuffix;
    this.logins = logins;
    this.oidc = oidc;
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      RoutingContext request, IdentityProviderManager identities) {
    // The OIDC mechanism names itself as the one to answer a failure, which would pass this one by.
    return oidc.authenticate(request, identities)
        .invoke(identity -> refuseIfEnded(identity, request))
        .onTermination()
        .invoke(() -> request.put(HttpAuthenticationMechanism.class.getName(), this));
  }

  @Override
  public Uni<ChallengeData> getChallenge(RoutingContext request) {
    return oidc.getChallenge(request);
  }

  @Override
  public Uni<Boolean> sendChallenge(RoutingContext request) {
    if (!request.normalizedPath().startsWith("/api/")) {
      return HttpAuthenticationMechanism.super.sendChallenge(request);
    }
    request.response().putHeader("WWW-Authenticate", "Bearer");
    Problem.of(ErrorCode.NOT_LOGGED_IN.refusal()).send(request);
    return Uni.createFrom().item(true);
  }

  @Override
  public Set<Class<? extends AuthenticationRequest>> getCredentialTypes() {
    return oidc.getCredentialTypes();
  }

  @Override
  public Uni<HttpCredentialTransport> getCredentialTransport(RoutingContext request) {
    return oidc.getCredentialTransport(request);
  }

  private void refuseIfEnded(@Nullable SecurityIdentity identity, RoutingContext request) {
    if (identity != null
        && identity.getPrincipal() instanceof JsonWebToken token
        && !logins.isValid(Login.of(token))) {
      // With its cookie gone, the browser's next request goes to the log-in.
      for (Cookie cookie : List.copyOf(request.request().cookies())) {
        if (cookie.getName().startsWith(sessionCookie)) {
          request
              .response()
              .addCookie(Cookie.cookie(cookie.getName(), "").setPath("/").setMaxAge(0));
        }
      }
      throw new AuthenticationFailedException();
    }
  }
}
