package sorami.tracking.organisations;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.access.Role;
import sorami.tracking.access.Viewer;
import sorami.tracking.access.Viewers;
import sorami.tracking.geo.GeoJson;
import sorami.tracking.geo.Shapes;
import sorami.tracking.http.Check;
import sorami.tracking.http.Outbound;
import sorami.tracking.http.Page;
import sorami.tracking.http.Paging;
import sorami.tracking.registry.Place;
import sorami.tracking.registry.PlaceEntity;
import sorami.tracking.registry.RegistryStore;

/** Sites and jurisdictions. */
@Path("/api/v1/places")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class PlacesResource {
  /** A site has {@code lat} and {@code lon}; a jurisdiction has a GeoJSON {@code geometry}. */
  public record NewPlace(
      @Nullable String org,
      @Nullable String type,
      @Nullable String name,
      @Nullable Double lat,
      @Nullable Double lon,
      @Nullable JsonNode geometry) {}

  /** A site or a jurisdiction. */
  @Outbound
  public record PlaceView(
      UUID id, String org, String type, String name, JsonNode geometry, boolean confirmed) {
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

  PlacesResource(RegistryStore store, Viewers viewers) {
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
    row.wkt =
        row.type == Place.Type.SITE
            ? Shapes.of(Check.point(body.lat(), body.lon())).toText()
            : GeoJson.area(Check.present("geometry", body.geometry())).toText();
    row.confirmed = viewer.isAdmin();
    return store.change(session -> session.persist(row)).replaceWith(PlaceView.of(row.value()));
  }
}
