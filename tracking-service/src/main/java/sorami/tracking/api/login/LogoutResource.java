package sorami.tracking.api.login;

import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import sorami.tracking.registry.accounts.Logins;
import sorami.tracking.registry.accounts.Role;

/** Logging out. */
@Path("/api/v1/logout")
public class LogoutResource {
  private final Viewers viewers;
  private final Logins logins;

  LogoutResource(Viewers viewers, Logins logins) {
    this.viewers = viewers;
    this.logins = logins;
  }

  @POST
  @RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(summary = "Void this session's tokens and close its live feeds")
  @APIResponse(responseCode = "204", description = "No Content")
  public Uni<Void> logOut() {
    return logins.end(viewers.login().scope());
  }
}
