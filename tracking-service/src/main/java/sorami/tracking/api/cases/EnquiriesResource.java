package sorami.tracking.api.cases;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.visibility.Disclosure;
import sorami.tracking.visibility.DroneSearchGate;
import sorami.tracking.visibility.EnquiryView;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.VisibleCase;

/** What an authority can ask about a drone within a case. */
@Path("/api/v1/cases/{id}")
@RolesAllowed(Role.AUTHORITY)
public class EnquiriesResource {
  /** Give the ID of an identification in the case, or a serial number or registration mark. */
  @Schema(requiredProperties = {"reason"})
  public record NewSearch(
      @Nullable String identification, @Nullable String mark, @Nullable String reason) {}

  /** A watch for the drone of an identification in the case. By default it lasts seven days. */
  @Schema(requiredProperties = {"identification", "reason"})
  public record NewWatch(
      @Nullable String identification, @Nullable String until, @Nullable String reason) {}

  public static final int REASON_LENGTH = 1000;

  private static final Duration USUAL_WATCH = Duration.ofDays(7);
  private static final Duration LONGEST_WATCH = Duration.ofDays(30);

  private final CaseDesk desk;
  private final Viewers viewers;
  private final Gates gates;
  private final FlightHistory history;
  private final Clock clock;

  EnquiriesResource(
      CaseDesk desk, Viewers viewers, Gates gates, FlightHistory history, Clock clock) {
    this.desk = desk;
    this.viewers = viewers;
    this.gates = gates;
    this.history = history;
    this.clock = clock;
  }

  @POST
  @Path("searches")
  @ResponseStatus(201)
  @Operation(
      summary =
          "Find a drone's flights in your jurisdiction, giving a reason; the answer stays in the case")
  public EnquiryView search(@PathParam("id") String id, @Nullable NewSearch sent) {
    NewSearch body = Check.body(sent);
    VisibleCase file = desk.require(viewers.current(), id);
    String reason = Check.text("reason", body.reason(), REASON_LENGTH);
    if ((body.identification() == null) == (body.mark() == null)) {
      throw ErrorCode.IDENTIFICATION_OR_MARK.refusal();
    }
    DroneSearchGate gate = gates.open(viewers.current()).searches(history);
    // The mark stays out of the audit log, where it would tell an admin whom the case is about.
    return body.mark() != null
        ? record(
            id,
            gate.byMark(Check.text("mark", body.mark(), Check.NAME_LENGTH)),
            CaseFile.Enquiry.Kind.MARK_SEARCH,
            Action.MARK_SEARCH,
            reason,
            null)
        : record(
            id,
            gate.otherFlights(identification(file, body.identification())),
            CaseFile.Enquiry.Kind.OTHER_FLIGHTS,
            Action.OTHER_FLIGHTS_SEARCH,
            reason,
            null);
  }

  @POST
  @Path("watches")
  @ResponseStatus(201)
  @Operation(
      summary =
          "Be alerted when an identified drone flies in your jurisdiction again, for at most 30 days")
  public EnquiryView watch(@PathParam("id") String id, @Nullable NewWatch sent) {
    NewWatch body = Check.body(sent);
    VisibleCase file = desk.require(viewers.current(), id);
    String reason = Check.text("reason", body.reason(), REASON_LENGTH);
    Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
    Instant until = Check.time("until", body.until()).orElse(now.plus(USUAL_WATCH));
    if (!until.isAfter(now) || until.isAfter(now.plus(LONGEST_WATCH))) {
      throw ErrorCode.BAD_WATCH_END.refusal(LONGEST_WATCH.toDays());
    }
    return record(
        id,
        gates
            .open(viewers.current())
            .searches(history)
            .watch(identification(file, body.identification())),
        CaseFile.Enquiry.Kind.WATCH,
        Action.WATCH,
        reason,
        until);
  }

  @DELETE
  @Path("watches/{watch}")
  @Operation(summary = "End a watch now")
  public void endWatch(@PathParam("id") String id, @PathParam("watch") String watch) {
    desk.change(
        viewers.current(),
        id,
        change -> {
          change
              .tables()
              .endWatch(
                  change
                      .file()
                      .enquiry(watch, CaseFile.Enquiry.Kind.WATCH)
                      .orElseThrow(Refusal::notFound)
                      .id(),
                  change.now());
          change.audit(Action.WATCH_END, "", "");
        });
  }

  private static CaseFile.Enquiry identification(VisibleCase file, @Nullable String id) {
    return file.enquiry(Check.present("identification", id), CaseFile.Enquiry.Kind.IDENTIFICATION)
        .orElseThrow(Refusal::notFound);
  }

  private EnquiryView record(
      String caseId,
      Disclosure<Boolean> found,
      CaseFile.Enquiry.Kind kind,
      Action action,
      String reason,
      @Nullable Instant until) {
    Viewer viewer = viewers.current();
    UUID id = UUID.randomUUID();
    found.after(
        entry ->
            desk.add(
                viewer,
                caseId,
                change -> {
                  change
                      .tables()
                      .add(
                          change.file().id(),
                          new CaseFile.Enquiry(
                              id,
                              viewer.org(),
                              kind,
                              change.signature(),
                              reason,
                              entry.answer(),
                              entry.flight(),
                              until));
                  entry
                      .notices()
                      .forEach(
                          notice ->
                              notice.store(
                                  change.tables().sql(), viewer.org(), change.now(), true));
                  change.audit(action, until == null ? "" : ", until " + until, reason);
                }));
    return EnquiryView.of(desk.require(viewer, caseId).enquiry(id.toString(), kind).orElseThrow());
  }
}
