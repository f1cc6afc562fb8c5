package sorami.tracking.api.areas;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.maps.download.AreaPlan;
import sorami.maps.store.TileSet;
import sorami.maps.tiles.Bounds;
import sorami.maps.tiles.MapException;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.operations.areas.Downloads;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.Place;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.tiles.TileSets;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;

/** Prepares an area for use without the internet. */
@Path("/api/v1/areas")
@RolesAllowed(Role.ADMIN)
public class AreasResource {
  /**
   * An area to download.
   *
   * @param bbox by default, round the confirmed jurisdictions
   * @param org only this organisation's jurisdictions
   * @param server a mirror of GSI's tile server
   */
  public record NewArea(
      @Nullable String name,
      @Nullable String bbox,
      @Nullable String org,
      @Nullable Integer mapZoom,
      @Nullable String server,
      boolean acceptTerms) {}

  /** What a download would take. */
  @Outbound
  public record AreaEstimate(
      List<Double> bbox,
      int mapZoom,
      long groundTiles,
      long mapTiles,
      long estimatedBytes,
      long leastSeconds,
      boolean hasRoom) {}

  private final TileSets sets;
  private final Downloads downloads;
  private final RegistryStore store;
  private final Viewers viewers;
  private final Mutiny.SessionFactory sessions;

  AreasResource(
      TileSets sets,
      Downloads downloads,
      RegistryStore store,
      Viewers viewers,
      Mutiny.SessionFactory sessions) {
    this.sets = sets;
    this.downloads = downloads;
    this.store = store;
    this.viewers = viewers;
    this.sessions = sessions;
  }

  @GET
  @Operation(summary = "List the maps and terrain that are kept, with the progress of downloads")
  public Page<TileSetView> list() {
    return Page.whole(sets.all().stream().map(TileSetView::of).toList());
  }

  @POST
  @Path("estimate")
  @Operation(summary = "Work out what preparing an area would download; nothing is fetched")
  public AreaEstimate estimate(@Nullable NewArea sent) {
    AreaPlan plan = plan(Check.body(sent));
    return new AreaEstimate(
        plan.map().bounds().edges(),
        plan.map().maxZoom(),
        plan.ground().progress().wanted(),
        plan.map().progress().wanted(),
        plan.estimatedBytes(),
        plan.leastTime().toSeconds(),
        downloads.hasRoomFor(plan.estimatedBytes()));
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Begin to download an area's elevation and map tiles from GSI")
  public Page<TileSetView> prepare(@Nullable NewArea sent) {
    NewArea body = Check.body(sent);
    if (!body.acceptTerms()) {
      throw ErrorCode.TERMS_NOT_ACCEPTED.refusal(AreaPlan.TERMS);
    }
    AreaPlan plan = plan(body);
    if (!downloads.hasRoomFor(plan.estimatedBytes())) {
      throw ErrorCode.NO_ROOM.refusal();
    }
    record(
        "download of %s from %s, GSI's terms accepted"
            .formatted(plan.map().bounds().text(), plan.map().origin()));
    sets.change(
        tiles -> {
          plan.begin(tiles);
          return plan;
        });
    return Page.whole(plan.sets().stream().map(set -> TileSetView.of(find(set.id()))).toList());
  }

  @POST
  @Path("{id}/pause")
  @Operation(summary = "Pause a download")
  public TileSetView pause(@PathParam("id") String id) {
    return setState(find(id), TileSet.State.PAUSED);
  }

  @POST
  @Path("{id}/resume")
  @Operation(
      summary =
          "Go on with a download that is paused or has stopped, or ask again for absent tiles")
  public TileSetView resume(@PathParam("id") String id) {
    return setState(find(id), TileSet.State.DOWNLOADING);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Remove a map or terrain")
  public void remove(@PathParam("id") String id) {
    TileSet set = find(id);
    record("removal of %s '%s'".formatted(Check.label(set.kind()), set.name()));
    sets.change(
        tiles -> {
          tiles.remove(id);
          return id;
        });
  }

  private TileSetView setState(TileSet set, TileSet.State state) {
    sets.change(
        tiles -> {
          if (state == TileSet.State.DOWNLOADING) {
            tiles.askAgain(set.id());
          }
          tiles.setState(set.id(), state);
          return state;
        });
    return TileSetView.of(find(set.id()));
  }

  private TileSet find(String id) {
    return sets.all().stream()
        .filter(set -> set.id().equals(id))
        .findFirst()
        .orElseThrow(Refusal::notFound);
  }

  private AreaPlan plan(NewArea body) {
    String server =
        requireNonNullElse(Check.optionalText("server", body.server(), 400), AreaPlan.GSI);
    if (!AreaPlan.isServer(server)) {
      throw ErrorCode.BAD_WEB_ADDRESS.refusal("server");
    }
    if (body.mapZoom() != null) {
      Check.number(
          "mapZoom", (double) body.mapZoom(), AreaPlan.COARSEST_MAP_ZOOM, AreaPlan.FINEST_MAP_ZOOM);
    }
    List<Place> jurisdictions =
        store.current().places().stream()
            .filter(
                place ->
                    body.bbox() == null
                        && place.confirmed()
                        && place.type() == Place.Type.JURISDICTION
                        && (body.org() == null || place.org().equals(body.org())))
            .toList();
    List<Bounds> boxes =
        body.bbox() != null
            ? List.of(box(body.bbox()))
            : jurisdictions.stream()
                .flatMap(place -> AreaPlan.around(place.shape().toText()).stream())
                .toList();
    if (boxes.isEmpty()) {
      throw ErrorCode.NO_JURISDICTION.refusal();
    }
    String name =
        requireNonNullElse(
            Check.optionalText("name", body.name(), Check.NAME_LENGTH),
            jurisdictions.stream()
                .map(Place::name)
                .sorted()
                .limit(3)
                .collect(Collectors.joining(", ")));
    try {
      return AreaPlan.of(name, boxes, server, body.mapZoom());
    } catch (MapException e) {
      throw MapRefusals.of(e);
    }
  }

  private static Bounds box(String text) {
    try {
      return Bounds.parse(text);
    } catch (IllegalArgumentException e) {
      throw ErrorCode.BAD_BOX.refusal();
    }
  }

  private void record(String subject) {
    Audit.recordAlone(sessions, viewers.current(), Action.AREA_CHANGE, subject);
  }
}
