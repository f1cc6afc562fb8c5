package sorami.tracking.api.identifications;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.audit.IdentificationEntity;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.PastEntries;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.IdentificationNotice;
import sorami.tracking.visibility.Identified;
import sorami.tracking.visibility.IdentityGate;
import sorami.tracking.visibility.PendingIdentity;

/** Identifications. */
@Path("/api/v1/identifications")
public class IdentificationsResource {
  /** Names either a live track or a past flight, by the ID under which the authority sees it. */
  @Schema(requiredProperties = {"reason"})
  public record NewIdentification(
      @Nullable String track, @Nullable String flight, @Nullable String reason) {}

  private static final int REASON_LENGTH = 1000;

  private final Mutiny.SessionFactory sessions;
  private final Viewers viewers;
  private final Gates gates;
  private final LivePicture picture;
  private final FlightHistory history;
  private final PastEntries entries;
  private final Clock clock;

  IdentificationsResource(
      Mutiny.SessionFactory sessions,
      Viewers viewers,
      Gates gates,
      LivePicture picture,
      FlightHistory history,
      PastEntries entries,
      Clock clock) {
    this.entries = entries;
    this.sessions = sessions;
    this.viewers = viewers;
    this.gates = gates;
    this.picture = picture;
    this.history = history;
    this.clock = clock;
  }

  /** Every role gets this far, so that its attempt is on record. */
  @POST
  @ResponseStatus(201)
  @RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(
      summary = "As an authority, identify a track or flight in your jurisdiction, giving a reason")
  public Uni<Identified> identify(@Nullable NewIdentification sent) {
    Viewer viewer = viewers.current();
    NewIdentification body = requireNonNullElse(sent, new NewIdentification(null, null, null));
    String subject =
        body.track() != null
            ? "track " + Audit.pseudonym(body.track())
            : "flight " + Audit.pseudonym(body.flight());
    return EventLoop.offload(() -> find(viewer, sent))
        .onFailure(Refusal.class)
        .call(
            refusal ->
                sessions.withTransaction(
                    session ->
                        Audit.record(
                            session,
                            viewer,
                            Action.IDENTIFICATION_REFUSAL,
                            subject + ": " + refusal.code().label(),
                            reason(body))))
        .chain(
            found ->
                found.after(
                    sessions.withTransaction(
                        session -> record(session, viewer, found, subject, reason(body)))));
  }

  private PendingIdentity find(Viewer viewer, @Nullable NewIdentification sent) {
    if (!viewer.isAuthority()) {
      throw ErrorCode.WRONG_ROLE.refusal();
    }
    NewIdentification body = Check.body(sent);
    Check.text("reason", body.reason(), REASON_LENGTH);
    if ((body.track() == null) == (body.flight() == null)) {
      throw ErrorCode.TRACK_OR_FLIGHT.refusal();
    }
    IdentityGate gate = gates.open(viewer).identities(history, entries);
    return (body.track() != null
            ? gate.ofTrack(body.track(), picture.tracks())
            : gate.ofFlight(requireNonNull(body.flight())))
        .orElseThrow(Refusal::notFound);
  }

  /** Empty if there is none that the log can hold. */
  private static String reason(NewIdentification body) {
    try {
      return Check.text("reason", body.reason(), REASON_LENGTH);
    } catch (Refusal unfit) {
      return "";
    }
  }

  private Uni<Void> record(
      Mutiny.Session session, Viewer viewer, PendingIdentity found, String subject, String reason) {
    Uni<Void> notice = Uni.createFrom().voidItem();
    if (found.aircraft().isPresent()) {
      IdentificationEntity row = new IdentificationEntity();
      row.id = UUID.randomUUID();
      row.time = clock.instant().truncatedTo(ChronoUnit.MILLIS);
      row.byOrg = viewer.org();
      row.aircraftId = found.aircraft().get();
      row.flightTime = found.flightTime();
      notice = session.persist(row);
    }
    return notice.chain(
        () -> Audit.record(session, viewer, Action.IDENTIFICATION, subject, reason));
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
