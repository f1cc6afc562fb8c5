package sorami.tracking.api.cases;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.api.users.OrganisationAccounts;
import sorami.tracking.files.paper.Words;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.cases.CaseAlerts;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.records.cases.FlightAnchor;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.history.Retention;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.TimeCursor;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.tracks.alertrules.AlertType;
import sorami.tracking.visibility.CaseView;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.VisibleCase;
import sorami.tracking.visibility.VisibleFlight;

/** Cases. */
@Path("/api/v1/cases")
@RolesAllowed({Role.OBSERVER, Role.AUTHORITY})
public class CasesResource {
  /** A case to open. The place and the time are where and when a caller saw something. */
  @Schema(requiredProperties = {"note"})
  public record NewCase(
      @Nullable String note,
      @Nullable String alert,
      @Nullable String flight,
      @Nullable String track,
      @Nullable Double lat,
      @Nullable Double lon,
      @Nullable Double radiusM,
      @Nullable String time) {}

  /**
   * What to add. The state is {@code open}, by which a referred case is also accepted, or {@code
   * closed}.
   */
  public record CaseChange(
      @Nullable String note,
      @Nullable String alert,
      @Nullable String flight,
      @Nullable String track,
      @Nullable String state) {}

  /** The note is for the authority to read. */
  @Schema(requiredProperties = {"toOrg"})
  public record NewReferral(@Nullable String toOrg, @Nullable String note) {}

  /** An organisation that a case can be referred to. */
  @Outbound
  public record Addressee(String id, String name) {}

  enum Wanted {
    OPEN,
    CLOSED
  }

  /**
   * The alert lasts this long, unless the case is taken up sooner. After that it counts as unseen.
   */
  private static final Duration REFERRAL_CALLS = Duration.ofHours(1);

  private final CaseDesk desk;
  private final Viewers viewers;
  private final RegistryStore store;
  private final OrganisationAccounts accounts;
  private final Retention retention;
  private final Gates gates;
  private final FlightHistory history;

  CasesResource(
      CaseDesk desk,
      Viewers viewers,
      RegistryStore store,
      OrganisationAccounts accounts,
      Retention retention,
      Gates gates,
      FlightHistory history) {
    this.desk = desk;
    this.viewers = viewers;
    this.store = store;
    this.accounts = accounts;
    this.retention = retention;
    this.gates = gates;
    this.history = history;
  }

  @GET
  @Operation(summary = "List your organisation's cases and those referred to it, the newest first")
  public Page<CaseView> list(
      @Parameter(description = "open or closed") @QueryParam("state") @Nullable String state,
      @Parameter(description = "Part of a reference, a note, or what an identification gave")
          @QueryParam("q")
          @Nullable String q,
      @BeanParam Paging paging) {
    Wanted wanted = state == null ? null : Check.choice("state", state, Wanted.class);
    String sought = Check.optionalText("q", q, Check.NAME_LENGTH);
    Optional<TimeCursor> before = paging.after(TimeCursor::parse);
    List<VisibleCase> found =
        desk.all(viewers.current())
            .filter(file -> wanted == null || file.isClosed() == (wanted == Wanted.CLOSED))
            .filter(
                file ->
                    before.isEmpty() || before.get().precedes(file.since(), file.id().toString()))
            .filter(file -> sought == null || file.mentions(sought))
            .sorted(
                Comparator.comparing(VisibleCase::since)
                    .thenComparing(file -> file.id().toString())
                    .reversed())
            .limit(paging.limit() + 1L)
            .toList();
    Page<VisibleCase> page =
        paging.page(
            found,
            shown ->
                new TimeCursor(
                        shown.get(shown.size() - 1).since(),
                        shown.get(shown.size() - 1).id().toString())
                    .toString());
    return new Page<>(page.items().stream().map(VisibleCase::brief).toList(), page.next());
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Open a case, from a call, an alert, a flight or a live track")
  public CaseView open(@Nullable NewCase sent) {
    NewCase body = Check.body(sent);
    Viewer viewer = viewers.current();
    store.current().requireOwnOrganisation(viewer.org());
    String note = Check.present("note", CaseDesk.note(body.note()));
    Circle place =
        body.lat() == null && body.lon() == null
            ? null
            : Circle.of(Check.point(body.lat(), body.lon()), body.radiusM());
    Instant time = Check.time("time", body.time()).orElse(null);
    List<FlightAnchor> flights = desk.anchors(viewer, body.alert(), body.flight(), body.track());
    return read(
        desk.open(
            viewer,
            place,
            time,
            change -> {
              change.note(note, CaseFile.Owner.of(viewer));
              flights.forEach(change::add);
              change.audit(Action.CASE_OPENING, "", "");
            }));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a case")
  public CaseView read(@PathParam("id") String id) {
    return desk.require(viewers.current(), id).whole();
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Add a note or a flight to a case, or accept, close or reopen it")
  public CaseView change(@PathParam("id") String id, @Nullable CaseChange sent) {
    CaseChange body = Check.body(sent);
    Viewer viewer = viewers.current();
    desk.require(viewer, id);
    String note = CaseDesk.note(body.note());
    Wanted state = body.state() == null ? null : Check.choice("state", body.state(), Wanted.class);
    List<FlightAnchor> flights = desk.anchors(viewer, body.alert(), body.flight(), body.track());
    if (note == null && state == null && flights.isEmpty()) {
      throw ErrorCode.MISSING.refusal("note");
    }
    desk.change(
        viewer,
        id,
        change -> {
          VisibleCase file = change.file();
          if (state == null) {
            CaseDesk.requireRoom(file);
          }
          change.note(note, CaseFile.Owner.of(viewer));
          flights.forEach(change::add);
          change
              .tables()
              .setState(
                  file.id(), viewer, state == Wanted.CLOSED ? change.now() : null, change.now());
          String step =
              state == null
                  ? null
                  : state == Wanted.CLOSED ? "closed" : file.isClosed() ? "reopened" : "accepted";
          change.audit(
              Action.CASE_CHANGE,
              "; "
                  + Words.joined(
                      ", ",
                      note == null ? null : "note added",
                      flights.isEmpty() ? null : "flight added",
                      step),
              "");
        });
    if (state == Wanted.CLOSED) {
      retention.reconsider();
    }
    return read(id);
  }

  @DELETE
  @Path("{id}/flights/{flight}")
  @Operation(summary = "Take a flight that your organisation added out of a case")
  public void removeFlight(@PathParam("id") String id, @PathParam("flight") String flightId) {
    Viewer viewer = viewers.current();
    VisibleFlight flight =
        gates.open(viewer).flights(history).open(flightId).orElseThrow(Refusal::notFound);
    desk.change(
        viewer,
        id,
        change -> {
          List<CaseFile.Held> rows = change.file().removable(flight);
          if (change.file().isClosed()) {
            throw ErrorCode.CASE_CLOSED.refusal();
          }
          if (rows.isEmpty()) {
            throw ErrorCode.FLIGHT_STAYS.refusal();
          }
          rows.forEach(change.tables()::remove);
          change.audit(Action.CASE_CHANGE, "; flight " + flightId + " removed", "");
        });
  }

  @GET
  @Path("{id}/authorities")
  @Operation(summary = "List the authorities that a case can be referred to")
  public Page<Addressee> authorities(@PathParam("id") String id) {
    VisibleCase file = desk.require(viewers.current(), id);
    Predicate<String> isAuthority = accounts.authorities();
    return Page.whole(
        file.touched().stream()
            .filter(org -> file.isOwn() && isAuthority.test(org.id()))
            .map(org -> new Addressee(org.id(), org.name()))
            .toList());
  }

  @POST
  @Path("{id}/refer")
  @Operation(
      summary = "Refer a case to an authority whose jurisdiction it touches, which is then alerted")
  public CaseView refer(@PathParam("id") String id, @Nullable NewReferral sent) {
    NewReferral body = Check.body(sent);
    Viewer viewer = viewers.current();
    if (!desk.require(viewer, id).isOwn()) {
      throw ErrorCode.CASE_NOT_OWN.refusal();
    }
    String toOrg =
        store
            .current()
            .requireOrganisation("toOrg", Check.text("toOrg", body.toOrg(), Check.NAME_LENGTH));
    String note = CaseDesk.note(body.note());
    if (authorities(id).items().stream().noneMatch(org -> org.id().equals(toOrg))) {
      throw ErrorCode.NOT_AN_AUTHORITY_HERE.refusal(toOrg);
    }
    desk.add(
        viewer,
        id,
        change -> {
          VisibleCase file = change.file();
          change.note(note, new CaseFile.Owner(viewer.org(), false));
          if (!file.isOpenAt(toOrg)) {
            change.tables().addParty(file.id(), new CaseFile.Owner(toOrg, true), change.now());
            CaseAlerts.raise(
                change.tables().sql(),
                CaseAlerts.alert(
                        AlertType.REFERRAL,
                        change.now().toString(),
                        file.id(),
                        file.reference(),
                        toOrg,
                        change.now())
                    .build(),
                REFERRAL_CALLS);
          }
          change.audit(Action.CASE_REFERRAL, " to " + toOrg, "");
        });
    return read(id);
  }
}
