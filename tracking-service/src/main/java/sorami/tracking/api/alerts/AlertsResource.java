package sorami.tracking.api.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Alert;
import sorami.tracking.api.flights.FlightsResource;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Fields;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.TimeCursor;
import sorami.tracking.support.input.Typed;
import sorami.tracking.support.json.Json;
import sorami.tracking.tracks.alertrules.AlertType;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.VisibleFlight;

/** Alerts. */
@Path("/api/v1/alerts")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class AlertsResource {
  private static final Comparator<AlertView> NEWEST_FIRST =
      Comparator.comparing(AlertView::raisedAt).thenComparing(AlertView::id).reversed();

  /**
   * Which alerts to list. An unseen one is not acknowledged, and is active or has not been looked
   * at.
   */
  enum State {
    ACTIVE,
    CLEARED,
    ACKNOWLEDGED,
    UNSEEN
  }

  /** What is absent is now. */
  public record Seen(@Nullable String until) {}

  private static final int NOTE_LENGTH = 1000;

  private final AlertLog log;
  private final AlertFinder finder;
  private final FlightHistory history;
  private final Gates gates;
  private final Viewers viewers;

  AlertsResource(
      AlertLog log, AlertFinder finder, FlightHistory history, Gates gates, Viewers viewers) {
    this.log = log;
    this.finder = finder;
    this.history = history;
    this.gates = gates;
    this.viewers = viewers;
  }

  @GET
  @Operation(
      summary = "List the alerts that concern you and were active in a period, the newest first")
  public Page<AlertView> list(
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("type") @Nullable String type,
      @Parameter(description = "active, cleared, acknowledged or unseen") @QueryParam("state")
          @Nullable String state,
      @QueryParam("zoneId") @Nullable String zoneId,
      @QueryParam("label") @Nullable String label,
      @BeanParam Paging paging) {
    Viewer viewer = viewers.current();
    String wantedType = type == null ? null : Check.choice("type", type, AlertType.class).label();
    State wantedState = state == null ? null : Check.choice("state", state, State.class);
    String wantedLabel = Typed.label(label);
    Instant seenUntil = wantedState == State.UNSEEN ? log.seenUntil(viewer) : Instant.MIN;
    Period period = Period.of(from, to);
    Optional<TimeCursor> before = paging.after(TimeCursor::parse);
    Instant latest = before.map(TimeCursor::time).filter(period.to()::isAfter).orElse(period.to());
    Iterator<AlertView> all =
        gates
            .open(viewer)
            .alerts()
            .find(log, new Period(Collections.max(List.of(period.from(), seenUntil)), latest))
            .filter(alert -> wantedType == null || wantedType.equals(alert.type()))
            .filter(alert -> wantedState == null || isIn(wantedState, alert, seenUntil))
            .filter(alert -> zoneId == null || zoneId.equals(alert.zone()))
            .filter(
                alert ->
                    wantedLabel == null
                        || alert.aircraft().stream()
                            .anyMatch(party -> party.label().equals(wantedLabel)))
            .filter(
                alert -> before.isEmpty() || before.get().precedes(alert.raisedAt(), alert.id()))
            .iterator();
    // Alerts of one instant are ordered by the viewer's IDs for them, so all of those are needed.
    List<AlertView> alerts = new ArrayList<>();
    while (all.hasNext()
        && (alerts.size() <= paging.limit()
            || alerts
                .get(alerts.size() - 1)
                .raisedAt()
                .equals(alerts.get(paging.limit() - 1).raisedAt()))) {
      alerts.add(all.next());
    }
    alerts.sort(NEWEST_FIRST);
    return paging.page(
        alerts,
        shown ->
            new TimeCursor(shown.get(shown.size() - 1).raisedAt(), shown.get(shown.size() - 1).id())
                .toString());
  }

  private static boolean isIn(State state, AlertView alert, Instant seenUntil) {
    Instant clearedAt = alert.clearedAt();
    return switch (state) {
      case ACTIVE -> clearedAt == null;
      case CLEARED -> clearedAt != null;
      case ACKNOWLEDGED -> alert.acknowledgedAt() != null;
      case UNSEEN ->
          alert.acknowledgedAt() == null && (clearedAt == null || clearedAt.isAfter(seenUntil));
    };
  }

  @GET
  @Path("{id}/flights")
  @RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(summary = "List the flights of an alert, as far as you may see their history")
  public FlightsResource.FlightPage flights(@PathParam("id") String id) {
    Gate gate = gates.open(viewers.current());
    return new FlightsResource.FlightPage(
        gate.flights(history).ofAlert(finder.require(gate, id)).stream()
            .map(VisibleFlight::view)
            .toList(),
        null,
        null);
  }

  /** The body may be left out, with any content type. */
  @POST
  @Path("{id}/acknowledge")
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Note that your organisation has seen an alert")
  public AlertView acknowledge(
      @PathParam("id") String id,
      @RequestBody(
              required = false,
              content =
                  @Content(
                      mediaType = "application/json",
                      schema = @Schema(ref = "Acknowledgement")))
          byte @Nullable [] body) {
    Viewer viewer = viewers.current();
    Gate gate = gates.open(viewer);
    Alert alert = finder.require(gate, id);
    String note = note(body);
    log.acknowledge(alert, viewer, note);
    AlertView view =
        log.byId(UUID.fromString(alert.getId()), viewer.org())
            .flatMap(gate.alerts()::view)
            .orElseThrow(Refusal::notFound);
    if (note != null && !note.equals(view.note())) {
      throw ErrorCode.ALREADY_NOTED.refusal();
    }
    return view;
  }

  private static @Nullable String note(byte @Nullable [] body) {
    String text = body == null ? "" : new String(body, UTF_8).strip();
    try {
      return text.startsWith("{")
          ? Check.optionalText(
              "note", Fields.text(Json.MAPPER.readTree(text), "note").orElse(null), NOTE_LENGTH)
          : null;
    } catch (JsonProcessingException e) {
      throw ErrorCode.BODY_NOT_JSON.refusal(
          e.getLocation() == null ? 1 : e.getLocation().getLineNr());
    }
  }

  @POST
  @Path("seen")
  @Operation(summary = "Note that the alerts which had cleared by a time have been looked at")
  @APIResponse(responseCode = "204", description = "No Content")
  public void markSeen(@Nullable Seen body) {
    log.markSeen(
        viewers.current(), Check.time("until", Check.body(body).until()).orElse(Instant.MAX));
  }
}
