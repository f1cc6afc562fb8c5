package sorami.tracking.api.aircraft;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.fleet.FleetFile;
import sorami.tracking.files.fleet.FleetImport;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.UserField;
import sorami.tracking.registry.claims.NewAircraft;
import sorami.tracking.registry.claims.Ownerships;
import sorami.tracking.registry.store.AircraftEntity;
import sorami.tracking.registry.store.PastEntryTable;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Json;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.visibility.AircraftView;

/** Aircraft. */
@Path("/api/v1/aircraft")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class AircraftResource {
  /** All that can change without a new claim. What is absent stays as it is. */
  public record AircraftChange(
      @Nullable String name,
      @Nullable String contact,
      @Nullable JsonNode userFields,
      @Nullable String formation) {}

  /** What an import made. */
  @Outbound
  public record Imported(
      List<AircraftView> items, List<String> ignoredColumns, List<String> ignoredSheets) {}

  private final RegistryStore store;
  private final Viewers viewers;
  private final Clock clock;
  private final FlightHistory history;

  AircraftResource(RegistryStore store, Viewers viewers, FlightHistory history, Clock clock) {
    this.history = history;
    this.store = store;
    this.viewers = viewers;
    this.clock = clock;
  }

  @GET
  @Operation(summary = "List your organisation's aircraft; for an admin, everyone's claims")
  public Page<AircraftView> list(@BeanParam Paging paging) {
    Viewer viewer = viewers.current();
    Page<Aircraft> page =
        paging.byKey(
            store.current().claims().stream().filter(aircraft -> viewer.manages(aircraft.org())),
            aircraft -> aircraft.id().toString());
    // The register itself can be read while the database is away.
    Map<String, StoredFix> last =
        viewer.seesAircraft() && store.isDatabaseReachable()
            ? history.lastBelieved(
                page.items().stream()
                    .filter(aircraft -> aircraft.org().equals(viewer.org()))
                    .map(Aircraft::subject)
                    .collect(Collectors.toSet()))
            : Map.of();
    return new Page<>(
        page.items().stream()
            .flatMap(
                aircraft ->
                    AircraftView.of(viewer, aircraft, store.current(), last.get(aircraft.subject()))
                        .stream())
            .toList(),
        page.next());
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Register an aircraft; unless an admin does it, the claim waits for one")
  public Uni<AircraftView> add(@Nullable NewAircraft body) {
    Viewer viewer = viewers.current();
    return claim(viewer, List.of(Check.body(body).toRow(viewer, store.current(), clock.instant())))
        .map(views -> views.get(0));
  }

  @POST
  @Path("import")
  @ResponseStatus(201)
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Register every aircraft of an .xlsx or CSV file, or none")
  public Uni<Imported> importFile(
      @QueryParam("org") @Nullable String org,
      @QueryParam("ownedSince") @Nullable String ownedSince,
      byte[] body) {
    Viewer viewer = viewers.current();
    Registry registry = store.current();
    NewAircraft.owner(viewer, registry, org, ownedSince);
    return EventLoop.offload(() -> FleetFile.read(body))
        .chain(
            file ->
                EventLoop.offload(
                        () ->
                            FleetImport.check(
                                file,
                                line ->
                                    line.aircraft(org, ownedSince)
                                        .toRow(viewer, registry, clock.instant())))
                    .chain(rows -> claim(viewer, rows))
                    .map(
                        views -> new Imported(views, file.ignoredColumns(), file.ignoredSheets())));
  }

  private Uni<List<AircraftView>> claim(Viewer viewer, List<AircraftEntity> rows) {
    Action action = viewer.isAdmin() ? Action.CLAIM_CONFIRMATION : Action.CLAIM;
    String subject = rows.stream().map(Ownerships::describe).collect(Collectors.joining("; "));
    return store
        .changeWithinQuota(
            rows.get(0).org,
            session ->
                session
                    .setBatchSize(200)
                    .persistAll(rows.toArray())
                    .chain(() -> Audit.record(session, viewer, action, subject)))
        .replaceWith(rows.stream().map(row -> view(viewer, row)).toList());
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change an aircraft's name, contact, user fields or formation")
  public Uni<AircraftView> change(@PathParam("id") String id, @Nullable AircraftChange sent) {
    AircraftChange body = Check.body(sent);
    return edit(
        id,
        Action.AIRCRAFT_CHANGE,
        row -> {
          if (body.userFields() != null && !body.userFields().isNull()) {
            row.userFields =
                Json.MAPPER.valueToTree(UserField.parseAll(body.userFields())).toString();
          }
          if (body.name() != null) {
            row.name = Check.text("name", body.name(), Check.NAME_LENGTH);
          }
          if (body.formation() != null) {
            row.formation = Check.optionalText("formation", body.formation(), Check.NAME_LENGTH);
          }
          if (body.contact() != null) {
            row.contact = Check.optionalText("contact", body.contact(), NewAircraft.CONTACT_LENGTH);
          }
        });
  }

  @PUT
  @Path("{id}")
  @RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(
      summary =
          "Replace a claim that still waits; it gets a new id, so that no admin confirms what it has not read")
  public Uni<AircraftView> replace(@PathParam("id") String id, @Nullable NewAircraft sent) {
    NewAircraft body = Check.body(sent);
    Viewer viewer = viewers.current();
    Aircraft old =
        store.current().claims().stream()
            .filter(claim -> claim.id().equals(Check.id(id)) && viewer.org().equals(claim.org()))
            .findFirst()
            .orElseThrow(Refusal::notFound);
    AircraftEntity row = body.replacing(old, store.current());
    return store
        .changeWithinQuota(
            row.org,
            session ->
                find(session, viewer, id)
                    .invoke(was -> decide(was, Aircraft.Status.PENDING))
                    .call(session::remove)
                    .call(() -> session.persist(row))
                    .chain(
                        () ->
                            Audit.record(
                                session,
                                viewer,
                                Action.CLAIM,
                                Ownerships.describe(row) + "; replaces " + old.id())))
        .map(done -> view(viewer, row));
  }

  @POST
  @Path("{id}/confirm")
  @RolesAllowed(Role.ADMIN)
  @Operation(summary = "Confirm a claim, from now or from ownedSince")
  public Uni<AircraftView> confirm(
      @PathParam("id") String id, @QueryParam("ownedSince") @Nullable String ownedSince) {
    return edit(
        id,
        Action.CLAIM_CONFIRMATION,
        row -> {
          decide(row, Aircraft.Status.CONFIRMED);
          row.ownedSince =
              Check.time("ownedSince", ownedSince)
                  .orElse(Ownerships.start(row.transmitters, store.current(), clock.instant()));
          Ownerships.check(row.value(), store.current());
        });
  }

  @POST
  @Path("{id}/refuse")
  @RolesAllowed(Role.ADMIN)
  @Operation(summary = "Refuse a claim")
  public Uni<AircraftView> refuse(@PathParam("id") String id) {
    return edit(id, Action.CLAIM_REFUSAL, row -> decide(row, Aircraft.Status.REFUSED));
  }

  @DELETE
  @Path("{id}")
  @Operation(
      summary = "Withdraw a claim, or end an ownership now; an admin may give the time as until")
  public Uni<Void> release(
      @PathParam("id") String id, @QueryParam("until") @Nullable String until) {
    Viewer viewer = viewers.current();
    if (until != null && !viewer.isAdmin()) {
      throw ErrorCode.ADMIN_ONLY_FIELD.refusal("until");
    }
    Instant end = Check.time("until", until).orElse(clock.instant().truncatedTo(ChronoUnit.MILLIS));
    return store.change(
        session ->
            find(session, viewer, id)
                .call(
                    row ->
                        row.status == Aircraft.Status.CONFIRMED
                            ? endOwnership(row, end)
                            : session.remove(row))
                .chain(
                    row ->
                        Audit.record(
                            session, viewer, Action.AIRCRAFT_RELEASE, Ownerships.describe(row))));
  }

  /** The row stays, so that the owner keeps its past flights. */
  private static Uni<Void> endOwnership(AircraftEntity row, Instant end) {
    if (row.ownedUntil != null && !end.isBefore(row.ownedUntil)) {
      throw ErrorCode.OWNERSHIP_ENDED.refusal(row.ownedUntil);
    }
    row.ownedUntil = end.isBefore(row.ownedSince) ? row.ownedSince : end;
    return Uni.createFrom().voidItem();
  }

  private static void decide(AircraftEntity row, Aircraft.Status decision) {
    if (row.status != Aircraft.Status.PENDING) {
      throw ErrorCode.CLAIM_DECIDED.refusal(Check.label(row.status));
    }
    row.status = decision;
  }

  private Uni<AircraftView> edit(String id, Action action, Consumer<AircraftEntity> change) {
    Viewer viewer = viewers.current();
    return store
        .change(
            session ->
                find(session, viewer, id)
                    .call(
                        row -> {
                          Aircraft before = row.value();
                          change.accept(row);
                          List<String> fields = row.value().editedSince(before);
                          String subject =
                              Ownerships.describe(row)
                                  + (fields.isEmpty()
                                      ? ""
                                      : "; changed " + String.join(", ", fields));
                          return (fields.contains("name") || fields.contains("contact")
                                  ? PastEntryTable.keep(session, before, clock.instant())
                                  : Uni.createFrom().voidItem())
                              .chain(() -> Audit.record(session, viewer, action, subject));
                        }))
        .map(row -> view(viewer, row));
  }

  private static Uni<AircraftEntity> find(Mutiny.Session session, Viewer viewer, String id) {
    return RegistryStore.find(
        session, AircraftEntity.class, Check.id(id), row -> viewer.manages(row.org));
  }

  private AircraftView view(Viewer viewer, AircraftEntity row) {
    return AircraftView.of(viewer, row.value(), store.current(), null).orElseThrow();
  }
}
