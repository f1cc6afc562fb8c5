package sorami.tracking.access;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.json.JsonString;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import sorami.tracking.config.Settings;
import sorami.tracking.http.Problem;

/** Reads the viewer from a verified token. */
@ApplicationScoped
public class Viewers {
  private final SecurityIdentity requester;
  private final String orgClaim;

  Viewers(SecurityIdentity requester, Settings settings) {
    this.requester = requester;
    this.orgClaim = settings.oidc().orgClaim();
  }

  /** The viewer of the request being served. */
  public Viewer current() {
    return of(requester);
  }

  public Viewer of(SecurityIdentity identity) {
    if (!(identity.getPrincipal() instanceof JsonWebToken token)) {
      throw Problem.forbidden("Only signed JSON web tokens are accepted.");
    }
    Object claim = token.getClaim(orgClaim);
    String org =
        claim instanceof JsonString json
            ? json.getString()
            : claim instanceof String text ? text : "";
    Set<String> roles = Role.ALL.stream().filter(identity::hasRole).collect(Collectors.toSet());
    if (org.isBlank() || roles.isEmpty()) {
      throw Problem.forbidden("Your account needs an organisation and a role. Ask an admin.");
    }
    return new Viewer(token.getName(), org, roles);
  }

  /** Also turns away a viewer with no organisation from routes that never ask who is calling. */
  @ServerRequestFilter
  void requireViewer() {
    current();
  }
}
