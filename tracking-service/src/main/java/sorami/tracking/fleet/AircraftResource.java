package sorami.tracking.fleet;

import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.access.Role;
import sorami.tracking.access.Viewer;
import sorami.tracking.access.Viewers;
import sorami.tracking.http.Check;
import sorami.tracking.http.Page;
import sorami.tracking.http.Paging;
import sorami.tracking.registry.AircraftEntity;
import sorami.tracking.registry.RegistryStore;
import sorami.tracking.visibility.AircraftView;

/** Aircraft. */
@Path("/api/v1/aircraft")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class AircraftResource {
  private final RegistryStore store;
  private final Viewers viewers;
  private final Clock clock;

  AircraftResource(RegistryStore store, Viewers viewers, Clock clock) {
    this.store = store;
    this.viewers = viewers;
    this.clock = clock;
  }

  @GET
  @Operation(summary = "List your organisation's aircraft; for an admin, everyone's claims")
  public Page<AircraftView> list(@BeanParam Paging paging) {
    Viewer viewer = viewers.current();
    return paging.byKey(
        store.current().claims().stream()
            .flatMap(aircraft -> AircraftView.of(viewer, aircraft).stream()),
        aircraft -> aircraft.id().toString());
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Register an aircraft; unless an admin does it, the claim waits for one")
  public Uni<AircraftView> add(@Nullable NewAircraft body) {
    Viewer viewer = viewers.current();
    AircraftEntity row = Check.body(body).toRow(viewer, store.current(), clock.instant());
    if (viewer.isAdmin()) {
      Holdings.requireFree(row.value(), store.current());
    }
    return store
        .change(session -> session.persist(row))
        .replaceWith(AircraftView.of(viewer, row.value()).orElseThrow());
  }
}
