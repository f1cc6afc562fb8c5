package sorami.tracking.api.organisations;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import sorami.core.geo.Rounding;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.Place;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.gazetteer.PlaceLists;
import sorami.tracking.registry.store.PlaceEntity;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.threads.EventLoop;

/** Sites and jurisdictions. */
@Path("/api/v1/places")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class PlacesResource {
  /**
   * A site has {@code lat} and {@code lon}; a jurisdiction has a GeoJSON {@code geometry}, or a
   * {@code boundary} that the gazetteer gave.
   */
  @Schema(requiredProperties = {"type", "name"})
  public record NewPlace(
      @Nullable String org,
      @Nullable String type,
      @Nullable String name,
      @Nullable Double lat,
      @Nullable Double lon,
      @Schema(ref = "Geometry") @Nullable JsonNode geometry,
      @Nullable String boundary) {}

  /** A site or a jurisdiction. */
  @Outbound
  public record PlaceView(
      UUID id,
      String org,
      String type,
      String name,
      @Schema(ref = "Geometry") JsonNode geometry,
      boolean confirmed) {
    static PlaceView of(Place place) {
      return new PlaceView(
          place.id(),
          place.org(),
          Check.label(place.type()),
          place.name(),
          GeoJson.of(place.shape()),
          place.confirmed());
    }
  }

  private final RegistryStore store;
  private final Viewers viewers;
  private final PlaceLists lists;

  PlacesResource(RegistryStore store, Viewers viewers, PlaceLists lists) {
    this.lists = lists;
    this.store = store;
    this.viewers = viewers;
  }

  @GET
  @Operation(summary = "List your organisation's sites and jurisdictions; for an admin, everyone's")
  public Page<PlaceView> list(@BeanParam Paging paging) {
    Viewer viewer = viewers.current();
    return paging.byKey(
        store.current().places().stream()
            .filter(place -> viewer.manages(place.org()))
            .map(PlaceView::of),
        place -> place.id().toString());
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Add a site or jurisdiction; unless an admin adds it, it waits for one")
  public Uni<PlaceView> add(@Nullable NewPlace sent) {
    NewPlace body = Check.body(sent);
    Viewer viewer = viewers.current();
    PlaceEntity row = new PlaceEntity();
    row.id = UUID.randomUUID();
    row.org = store.current().requireOrganisation("org", viewer.actingFor(body.org()));
    row.type = Check.choice("type", body.type(), Place.Type.class);
    row.name = Check.text("name", body.name(), Check.NAME_LENGTH);
    row.confirmed = viewer.isAdmin();
    Action action = row.confirmed ? Action.PLACE_CONFIRMATION : Action.PLACE_CLAIM;
    // A fine outline takes a second to check, which the event loop cannot spare.
    return EventLoop.offload(
            () -> {
              row.wkt =
                  row.type == Place.Type.SITE
                      ? Shapes.of(Check.point(body.lat(), body.lon())).toText()
                      : outline(viewer, body);
              return PlaceView.of(row.value());
            })
        .call(
            () ->
                store.changeWithinQuota(
                    row.org,
                    session ->
                        session.persist(row).chain(() -> audit(session, viewer, action, row))));
  }

  @POST
  @Path("{id}/confirm")
  @RolesAllowed(Role.ADMIN)
  @Operation(summary = "Confirm a site or jurisdiction")
  public Uni<PlaceView> confirm(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    return store
        .change(
            session ->
                find(session, viewer, id)
                    .invoke(row -> row.confirmed = true)
                    .call(row -> audit(session, viewer, Action.PLACE_CONFIRMATION, row)))
        .map(row -> PlaceView.of(row.value()));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Remove a site or jurisdiction")
  public Uni<Void> remove(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    return store.change(
        session ->
            find(session, viewer, id)
                .call(session::remove)
                .chain(row -> audit(session, viewer, Action.PLACE_REMOVAL, row)));
  }

  private String outline(Viewer viewer, NewPlace body) {
    Geometry area =
        body.boundary() == null || body.geometry() != null
            ? GeoJson.area(Check.present("geometry", body.geometry()))
            : lists
                .boundary(viewer, body.boundary())
                .orElseThrow(() -> ErrorCode.UNKNOWN_BOUNDARY.refusal())
                .shape();
    if (area.isEmpty()) {
      throw ErrorCode.POLYGON_EMPTY.refusal();
    }
    return area.toText();
  }

  private static Uni<PlaceEntity> find(Mutiny.Session session, Viewer viewer, String id) {
    return RegistryStore.find(
        session, PlaceEntity.class, Check.id(id), row -> viewer.manages(row.org));
  }

  private static Uni<Void> audit(
      Mutiny.Session session, Viewer viewer, Action action, PlaceEntity row) {
    Box box = new Area(row.value().shape()).bounds();
    return Audit.record(
        session,
        viewer,
        action,
        "%s %s '%s' of %s, within %s,%s,%s,%s"
            .formatted(
                Check.label(row.type),
                row.id,
                row.name,
                row.org,
                Rounding.degrees(box.west()),
                Rounding.degrees(box.south()),
                Rounding.degrees(box.east()),
                Rounding.degrees(box.north())));
  }
}
