package sorami.tracking.api.login;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.jwt.JsonWebToken;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.TokenClaims;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.ErrorCode;

/** Reads the viewer from a verified token. */
@ApplicationScoped
public class Viewers {
  private final SecurityIdentity requester;
  private final String orgClaim;

  Viewers(SecurityIdentity requester, Configuration config) {
    this.requester = requester;
    this.orgClaim = config.oidc().orgClaim();
  }

  /** The viewer of the request being served. */
  public Viewer current() {
    return of(requester);
  }

  public Login login() {
    return Login.of(token(requester));
  }

  public Viewer of(SecurityIdentity identity) {
    JsonWebToken token = token(identity);
    Optional<String> org = TokenClaims.text(token, orgClaim);
    Set<String> roles = Role.ALL.stream().filter(identity::hasRole).collect(Collectors.toSet());
    if (org.isEmpty() || roles.isEmpty()) {
      throw ErrorCode.INCOMPLETE_ACCOUNT.refusal();
    }
    return new Viewer(
        token.getName(),
        org.get(),
        roles,
        TokenClaims.text(token, "name").map(name -> name.replaceAll("\\p{Cc}", " ")).orElse(null));
  }

  /** The viewer of a request that has been authenticated but has not reached a resource. */
  public Viewer of(RoutingContext request) {
    return of(((QuarkusHttpUser) request.user()).getSecurityIdentity());
  }

  private static JsonWebToken token(SecurityIdentity identity) {
    if (identity.getPrincipal() instanceof JsonWebToken token) {
      return token;
    }
    throw ErrorCode.UNSIGNED_TOKEN.refusal();
  }
}
