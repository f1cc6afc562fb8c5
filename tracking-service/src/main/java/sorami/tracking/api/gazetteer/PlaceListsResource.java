package sorami.tracking.api.gazetteer;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.ScratchFile;
import sorami.tracking.files.places.PlaceFile;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.gazetteer.PlaceList;
import sorami.tracking.registry.gazetteer.PlaceLists;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.threads.Turns;

/**
 * Lists of places and boundaries. An admin's are everyone's; a city's or an agency's are its own.
 */
@Path("/api/v1/place-lists")
@RolesAllowed({Role.ADMIN, Role.OBSERVER, Role.AUTHORITY})
public class PlaceListsResource {
  private static final int MOST_SKIPPED_NAMED = 100;

  /** A list, and whether you may remove it. */
  @Outbound
  public record PlaceListView(
      UUID id,
      String org,
      boolean shared,
      String name,
      long points,
      long boundaries,
      boolean removable) {
    static PlaceListView of(PlaceList list, Viewer viewer) {
      long points = list.places().stream().filter(place -> place.bounds == null).count();
      return new PlaceListView(
          list.id(),
          list.org(),
          list.shared(),
          list.name(),
          points,
          list.places().size() - points,
          list.isManagedBy(viewer));
    }
  }

  /** What was loaded, how many rows or features had no name or position, and the first of those. */
  @Outbound
  public record LoadedPlaces(PlaceListView list, int skipped, List<Long> skippedRows) {}

  private final Turns turns = new Turns();
  private final PlaceLists lists;
  private final RegistryStore store;
  private final Viewers viewers;

  PlaceListsResource(PlaceLists lists, RegistryStore store, Viewers viewers) {
    this.lists = lists;
    this.store = store;
    this.viewers = viewers;
  }

  @GET
  @Operation(summary = "List the lists of places that you search; for an admin, all")
  public Page<PlaceListView> list() {
    Viewer viewer = viewers.current();
    return Page.whole(
        lists.all().stream()
            .filter(list -> list.isSeenBy(viewer) || list.isManagedBy(viewer))
            .map(list -> PlaceListView.of(list, viewer))
            .toList());
  }

  @POST
  @Path("import")
  @ResponseStatus(201)
  @Consumes(MediaType.WILDCARD)
  @Operation(
      summary =
          "Load places from CSV, or places and boundaries from GeoJSON, TopoJSON or a zipped Shapefile")
  public LoadedPlaces load(@QueryParam("name") @Nullable String name, InputStream body)
      throws IOException {
    Viewer viewer = viewers.current();
    String org = store.current().requireOwnOrganisation(viewer.org());
    String title = requireNonNullElse(Check.optionalText("name", name, Check.NAME_LENGTH), "file");
    try (ScratchFile upload = ScratchFile.of(body)) {
      return turns.take(
          () -> {
            PlaceFile file = PlaceFile.read(upload.bytes());
            PlaceList list =
                lists.add(
                    org,
                    viewer.isAdmin(),
                    title,
                    file.places(),
                    session ->
                        Audit.record(
                            session, viewer, Action.PLACE_LIST_CHANGE, "load of '" + title + "'"));
            return new LoadedPlaces(
                PlaceListView.of(list, viewer),
                file.skipped().size(),
                file.skipped().stream().limit(MOST_SKIPPED_NAMED).toList());
          });
    }
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Remove a list of places; jurisdictions that were picked from it stay")
  public void remove(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    PlaceList list =
        lists.all().stream()
            .filter(one -> one.id().toString().equals(id) && one.isManagedBy(viewer))
            .findFirst()
            .orElseThrow(Refusal::notFound);
    lists.remove(
        list.id(),
        session ->
            Audit.record(
                session,
                viewer,
                Action.PLACE_LIST_CHANGE,
                "removal of '%s' of %s".formatted(list.name(), list.org())));
  }
}
