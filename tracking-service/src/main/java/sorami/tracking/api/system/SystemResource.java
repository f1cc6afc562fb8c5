package sorami.tracking.api.system;

import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.operations.health.SystemMonitor;
import sorami.tracking.operations.health.SystemReport;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.SetAside;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.store.SetAsideRows;
import sorami.tracking.support.errors.Refusal;

/** The admin's System page. */
@Path("/api/v1/system")
@RolesAllowed(Role.ADMIN)
public class SystemResource {
  private final SystemMonitor system;
  private final RegistryStore store;
  private final Viewers viewers;

  SystemResource(SystemMonitor system, RegistryStore store, Viewers viewers) {
    this.system = system;
    this.store = store;
    this.viewers = viewers;
  }

  @GET
  @NonBlocking
  @Operation(
      summary = "Each part's state, the delays, the disks, rows set aside and the last backup")
  public SystemReport report() {
    return system.report();
  }

  @DELETE
  @Path("set-aside/{table}/{id}")
  @Operation(summary = "Delete a row that was set aside; of an aircraft, only what cannot be read")
  public Uni<Void> discard(@PathParam("table") String table, @PathParam("id") String id) {
    Viewer viewer = viewers.current();
    SetAside row =
        store.current().setAside().stream()
            .filter(known -> known.table().equals(table) && known.id().equals(id))
            .findFirst()
            .orElseThrow(Refusal::notFound);
    return store.change(
        session ->
            SetAsideRows.discard(session, row)
                .chain(() -> Audit.record(session, viewer, Action.ROW_DISCARD, table + " " + id)));
  }
}
