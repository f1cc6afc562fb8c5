package sorami.tracking.api.login;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.json.Outbound;

/** The viewer's own account. */
@Path("/api/v1/me")
public class MeResource {
  /** Who the server takes the viewer for. */
  @Outbound
  public record Me(
      String user, String org, String orgName, List<String> roles, @Nullable String name) {}

  private final RegistryStore store;
  private final Viewers viewers;

  MeResource(RegistryStore store, Viewers viewers) {
    this.store = store;
    this.viewers = viewers;
  }

  @GET
  @RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(summary = "Your user name, organisation and roles")
  public Me me() {
    Viewer viewer = viewers.current();
    return new Me(
        viewer.user(),
        viewer.org(),
        store.current().organisation(viewer.org()).name(),
        viewer.roles().stream().sorted().toList(),
        viewer.name());
  }
}
