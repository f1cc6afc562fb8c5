package sorami.tracking.registry.accounts;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.errors.ErrorCode;

/**
 * A signed-in person or program.
 *
 * @param name a person's real name, if the account has one
 */
public record Viewer(String user, String org, Set<String> roles, @Nullable String name) {
  public Viewer(String user, String org, Set<String> roles) {
    this(user, org, roles, null);
  }

  public boolean isAdmin() {
    return roles.contains(Role.ADMIN);
  }

  public boolean isOperator() {
    return roles.contains(Role.OPERATOR);
  }

  public boolean isAuthority() {
    return roles.contains(Role.AUTHORITY);
  }

  /** Whether the viewer watches its organisation's jurisdiction. */
  public boolean watchesJurisdiction() {
    return roles.contains(Role.OBSERVER) || isAuthority();
  }

  /** An admin as such sees no aircraft, not even its own organisation's. */
  public boolean seesAircraft() {
    return isOperator() || watchesJurisdiction();
  }

  /** Whether the viewer may read and change an organisation's entries in the registry. */
  public boolean manages(String organisation) {
    return isAdmin() || org.equals(organisation);
  }

  /** The organisation that a request is for: the viewer's own, unless an admin names another. */
  public String actingFor(@Nullable String named) {
    if (named != null && !manages(named)) {
      throw ErrorCode.OTHER_ORGANISATION.refusal();
    }
    return named == null ? org : named;
  }
}
