package sorami.tracking.api.identifications;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.cases.CaseDesk;
import sorami.tracking.api.cases.EnquiriesResource;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.audit.IdentificationEntity;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.PastEntries;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.visibility.Disclosure;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.IdentificationNotice;
import sorami.tracking.visibility.Identified;
import sorami.tracking.visibility.IdentityGate;
import sorami.tracking.visibility.VisibleFlight;

/** Identifications. */
@Path("/api/v1/identifications")
public class IdentificationsResource {
  /**
   * Names either a live track or a past flight, by the ID under which the authority sees it.
   *
   * @param caseId a case to keep the answer in. If that has one flight, no other need be named
   */
  @Schema(requiredProperties = {"reason"})
  public record NewIdentification(
      @Nullable String track,
      @Nullable String flight,
      @Nullable String reason,
      @JsonProperty("case") @Nullable String caseId) {}

  private final Mutiny.SessionFactory sessions;
  private final Pool pool;
  private final Viewers viewers;
  private final Gates gates;
  private final LivePicture picture;
  private final FlightHistory history;
  private final PastEntries entries;
  private final CaseDesk cases;
  private final Clock clock;

  IdentificationsResource(
      Mutiny.SessionFactory sessions,
      Pool pool,
      Viewers viewers,
      Gates gates,
      LivePicture picture,
      FlightHistory history,
      PastEntries entries,
      CaseDesk cases,
      Clock clock) {
    this.entries = entries;
    this.sessions = sessions;
    this.pool = pool;
    this.viewers = viewers;
    this.gates = gates;
    this.picture = picture;
    this.history = history;
    this.cases = cases;
    this.clock = clock;
  }

  /** Every role gets this far, so that its attempt is on record. */
  @POST
  @ResponseStatus(201)
  @RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(
      summary = "As an authority, identify a track or flight in your jurisdiction, giving a reason")
  public Identified identify(@Nullable NewIdentification sent) {
    Viewer viewer = viewers.current();
    NewIdentification body =
        requireNonNullElse(sent, new NewIdentification(null, null, null, null));
    try {
      if (!viewer.isAuthority()) {
        throw ErrorCode.WRONG_ROLE.refusal();
      }
      Check.text("reason", Check.body(sent).reason(), EnquiriesResource.REASON_LENGTH);
      return identify(viewer, withinCase(viewer, body));
    } catch (Refusal refusal) {
      Audit.record(
          new Sql(pool),
          viewer,
          Action.IDENTIFICATION_REFUSAL,
          subject(body) + ": " + refusal.code().label(),
          reason(body));
      throw refusal;
    }
  }

  private NewIdentification withinCase(Viewer viewer, NewIdentification body) {
    List<VisibleFlight> flights =
        body.caseId() == null || body.track() != null || body.flight() != null
            ? List.of()
            : cases.require(viewer, body.caseId()).flights();
    return flights.size() == 1
        ? new NewIdentification(null, flights.get(0).view().id(), body.reason(), body.caseId())
        : body;
  }

  private Identified identify(Viewer viewer, NewIdentification body) {
    if ((body.track() == null) == (body.flight() == null)) {
      throw ErrorCode.TRACK_OR_FLIGHT.refusal();
    }
    IdentityGate gate = gates.open(viewer).identities(history, entries);
    Disclosure<Identified> found =
        (body.track() != null
                ? gate.ofTrack(body.track(), picture.tracks())
                : gate.ofFlight(requireNonNull(body.flight())))
            .orElseThrow(Refusal::notFound);
    String caseId = body.caseId();
    if (caseId == null) {
      return found.after(
          entry ->
              Sql.inTransaction(
                  pool, sql -> record(sql, viewer, entry, subject(body), reason(body))));
    }
    return found.after(
        entry ->
            cases.add(
                viewer,
                caseId,
                change -> {
                  change.add(entry.flight());
                  change
                      .tables()
                      .add(
                          change.file().id(),
                          new CaseFile.Enquiry(
                              UUID.randomUUID(),
                              viewer.org(),
                              CaseFile.Enquiry.Kind.IDENTIFICATION,
                              change.signature(),
                              reason(body),
                              entry.answer(),
                              entry.flight(),
                              null));
                  record(
                      change.tables().sql(),
                      viewer,
                      entry,
                      subject(body) + "; case " + change.file().reference(),
                      reason(body));
                }));
  }

  private static String subject(NewIdentification body) {
    return body.track() != null
        ? "track " + Audit.pseudonym(body.track())
        : "flight " + Audit.pseudonym(body.flight());
  }

  /** Empty if there is none that the log can hold. */
  private static String reason(NewIdentification body) {
    try {
      return Check.text("reason", body.reason(), EnquiriesResource.REASON_LENGTH);
    } catch (Refusal unfit) {
      return "";
    }
  }

  private String record(
      Sql sql, Viewer viewer, Disclosure.Entry entry, String subject, String reason) {
    entry
        .notices()
        .forEach(
            notice ->
                notice.store(
                    sql, viewer.org(), clock.instant().truncatedTo(ChronoUnit.MILLIS), false));
    return Audit.record(sql, viewer, Action.IDENTIFICATION, subject, reason);
  }

  @GET
  @RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(
      summary =
          "List the identifications of your organisation's flights, once the delay has passed")
  public Uni<Page<IdentificationNotice>> list(@BeanParam Paging paging) {
    Viewer viewer = viewers.current();
    Gate gate = gates.open(viewer);
    return sessions
        .withStatelessSession(
            session ->
                session
                    .createSelectionQuery(
                        "select i from IdentificationEntity i join AircraftEntity a on a.id = i.aircraftId where a.org = ?1",
                        IdentificationEntity.class)
                    .setParameter(1, viewer.org())
                    .getResultList())
        .map(
            rows ->
                paging.byKey(
                    rows.stream()
                        .flatMap(
                            row ->
                                gate
                                    .notice(
                                        row.id, row.time, row.byOrg, row.aircraftId, row.flightTime)
                                    .stream()),
                    notice -> notice.time().toEpochMilli() + " " + notice.id()));
  }
}
