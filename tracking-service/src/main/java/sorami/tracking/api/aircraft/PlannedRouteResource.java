package sorami.tracking.api.aircraft;

import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import sorami.core.geo.LatLon;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.plannedroutes.PlannedRouteFiles;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.store.AircraftEntity;
import sorami.tracking.registry.store.PlannedRouteEntity;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.LeftOut;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.RouteView;

/** An aircraft's planned route. It has one at most, which holds until it is replaced or removed. */
@Path("/api/v1/aircraft/{id}/route")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class PlannedRouteResource {
  private static final double DEFAULT_CORRIDOR_M = 100;

  /** What the sender's own file says, each waypoint as latitude and longitude. */
  @Outbound
  public record RoutePreview(List<List<Double>> waypoints, double lengthM, List<LeftOut> leftOut) {}

  private final RegistryStore store;
  private final Viewers viewers;
  private final Gates gates;
  private final Clock clock;

  PlannedRouteResource(RegistryStore store, Viewers viewers, Gates gates, Clock clock) {
    this.clock = clock;
    this.store = store;
    this.viewers = viewers;
    this.gates = gates;
  }

  @GET
  @Operation(summary = "Read the planned route of one of your aircraft")
  public RouteView read(@PathParam("id") String id) {
    return view(viewers.current(), Check.id(id));
  }

  @PUT
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Set the planned route from a flight planner's file")
  public Uni<RouteView> set(
      @PathParam("id") String id,
      @QueryParam("corridorM") @Nullable String corridorM,
      byte[] body) {
    Viewer viewer = viewers.current();
    LeftOut.Notes leftOut = new LeftOut.Notes();
    PlannedRouteEntity row = new PlannedRouteEntity();
    row.aircraftId = Check.id(id);
    row.setAt = clock.instant();
    row.corridorM =
        corridorM == null
            ? DEFAULT_CORRIDOR_M
            : Check.number("corridorM", Check.decimal(corridorM), 10, 10_000);
    return EventLoop.offloadRun(
            () ->
                row.wkt =
                    Shapes.FACTORY
                        .createLineString(
                            PlannedRouteFiles.read(body, leftOut).toArray(Coordinate[]::new))
                        .toText())
        .chain(
            () ->
                store.changeWithinQuota(
                    viewer.org(),
                    session ->
                        own(session, viewer, row.aircraftId).chain(() -> session.merge(row))))
        .map(saved -> view(viewer, row.aircraftId).with(leftOut));
  }

  @POST
  @Path("preview")
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Read a route file without keeping it")
  public RoutePreview preview(@PathParam("id") String id, byte[] body) {
    LeftOut.Notes leftOut = new LeftOut.Notes();
    List<LatLon> points =
        PlannedRouteFiles.read(body, leftOut).stream().map(Shapes::latLon).toList();
    return new RoutePreview(
        points.stream().map(at -> List.of(at.lat(), at.lon())).toList(),
        Math.rint(
            IntStream.range(1, points.size())
                .mapToDouble(i -> points.get(i - 1).distanceM(points.get(i)))
                .sum()),
        leftOut.list());
  }

  @DELETE
  @Operation(summary = "Remove the planned route")
  public Uni<Void> remove(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    UUID aircraft = Check.id(id);
    return store.change(
        session ->
            own(session, viewer, aircraft)
                .chain(
                    () ->
                        RegistryStore.find(
                            session, PlannedRouteEntity.class, aircraft, row -> true))
                .chain(session::remove));
  }

  private RouteView view(Viewer viewer, UUID aircraft) {
    return gates.open(viewer).ownRoute(aircraft).orElseThrow(Refusal::notFound);
  }

  private static Uni<AircraftEntity> own(Mutiny.Session session, Viewer viewer, UUID id) {
    return RegistryStore.find(
        session,
        AircraftEntity.class,
        id,
        row -> row.org.equals(viewer.org()) && row.status == Aircraft.Status.CONFIRMED);
  }
}
