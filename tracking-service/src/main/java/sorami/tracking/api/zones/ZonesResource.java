package sorami.tracking.api.zones;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.zones.ZoneFiles;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.store.ZoneEntity;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.registry.zones.ZoneInput;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.LeftOut;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.ZoneGate;
import sorami.tracking.visibility.ZoneView;

/** Zones. */
@Path("/api/v1/zones")
@RolesAllowed({Role.OBSERVER, Role.AUTHORITY})
public class ZonesResource {
  private static final List<String> FIELDS = List.of("name", "volumes", "periods", "exempt");

  /**
   * The zones of a file.
   *
   * @param leftOut the first 500 of the other things that it held
   */
  @Outbound
  public record ImportedZones(List<ZoneView> items, List<LeftOut> leftOut, int leftOutCount) {}

  private final RegistryStore store;
  private final Viewers viewers;
  private final Gates gates;
  private final LivePicture picture;

  ZonesResource(RegistryStore store, Viewers viewers, Gates gates, LivePicture picture) {
    this.store = store;
    this.viewers = viewers;
    this.gates = gates;
    this.picture = picture;
  }

  @GET
  @RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(summary = "List your organisation's zones, and others' that concern it")
  public Page<ZoneView> list(@BeanParam Paging paging) {
    ZoneGate gate = gates.open(viewers.current()).zones(picture.tracks());
    return paging.byKey(
        store.current().zones().stream().flatMap(zone -> gate.view(zone).stream()),
        zone -> zone.id().toString());
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Add a zone")
  public Uni<ZoneView> add(
      @RequestBody(
              content = @Content(mediaType = "application/json", schema = @Schema(ref = "NewZone")))
          @Nullable ObjectNode body) {
    Viewer viewer = viewers.current();
    ObjectNode sent = Check.body(body);
    return EventLoop.offload(() -> ZoneInput.parse(UUID.randomUUID(), viewer.org(), sent))
        .chain(zone -> save(viewer, List.of(zone)))
        .map(views -> views.get(0));
  }

  @POST
  @Path("import")
  @ResponseStatus(201)
  @Consumes(MediaType.WILDCARD)
  @Operation(
      summary =
          "Add every zone of a GeoJSON, KML, ED-269 or ED-318 file or a zipped Shapefile, or none")
  public Uni<ImportedZones> importFile(byte[] body) {
    LeftOut.Notes leftOut = new LeftOut.Notes();
    Viewer viewer = viewers.current();
    return EventLoop.offload(() -> ZoneFiles.read(body, viewer.org(), leftOut))
        .chain(zones -> save(viewer, zones))
        .map(views -> new ImportedZones(views, leftOut.list(), leftOut.count()));
  }

  @PATCH
  @Path("{id}")
  @Operation(
      summary = "Replace those of a zone's name, volumes, periods and exempt that the body has")
  public Uni<ZoneView> change(
      @PathParam("id") String id,
      @RequestBody(
              content =
                  @Content(mediaType = "application/json", schema = @Schema(ref = "ZoneChange")))
          @Nullable ObjectNode body) {
    Viewer viewer = viewers.current();
    ObjectNode change = Check.body(body).retain(FIELDS);
    ZoneInput.checkChange(change);
    return store
        .changeWithinQuota(
            viewer.org(),
            session ->
                find(session, viewer, id)
                    .map(row -> checked(row.change(change)))
                    .call(
                        zone -> Audit.record(session, viewer, Action.ZONE_CHANGE, describe(zone))))
        .map(zone -> view(viewer, zone));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Remove a zone")
  public Uni<Void> remove(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    UUID zoneId = Check.id(id);
    String subject =
        store.current().zones().stream()
            .filter(zone -> zone.id().equals(zoneId))
            .findFirst()
            .map(ZonesResource::describe)
            .orElse("zone " + zoneId);
    return store.change(
        session ->
            find(session, viewer, id)
                .call(session::remove)
                .chain(row -> Audit.record(session, viewer, Action.ZONE_REMOVAL, subject)));
  }

  private Uni<List<ZoneView>> save(Viewer viewer, List<Zone> zones) {
    store.current().requireOwnOrganisation(viewer.org());
    Object[] rows = zones.stream().map(this::checked).map(ZonesResource::row).toArray();
    String subject = zones.stream().map(ZonesResource::describe).collect(Collectors.joining("; "));
    return store
        .changeWithinQuota(
            viewer.org(),
            session ->
                session
                    .setBatchSize(100)
                    .persistAll(rows)
                    .chain(() -> Audit.record(session, viewer, Action.ZONE_CREATION, subject)))
        .map(done -> zones.stream().map(zone -> view(viewer, zone)).toList());
  }

  private Zone checked(Zone zone) {
    zone.exempt().forEach(org -> store.current().requireOrganisation("exempt", org));
    return zone;
  }

  private ZoneView view(Viewer viewer, Zone zone) {
    return gates.open(viewer).zones(List.of()).view(zone).orElseThrow();
  }

  private static ZoneEntity row(Zone zone) {
    ZoneEntity row = new ZoneEntity();
    row.id = zone.id();
    row.org = zone.org();
    row.definition = zone.definition().toString();
    return row;
  }

  private static Uni<ZoneEntity> find(Mutiny.Session session, Viewer viewer, String id) {
    return RegistryStore.find(
        session, ZoneEntity.class, Check.id(id), row -> row.org.equals(viewer.org()));
  }

  private static String describe(Zone zone) {
    return "zone " + zone.id() + " '" + zone.name() + "'";
  }
}
