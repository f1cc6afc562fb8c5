package sorami.tracking.api.alerts;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Alert;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.TimeCursor;
import sorami.tracking.tracks.picture.RecentAlerts;
import sorami.tracking.visibility.AlertGate;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Gates;

/** Alerts. */
@Path("/api/v1/alerts")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class AlertsResource {
  private static final Comparator<AlertView> NEWEST_FIRST =
      Comparator.comparing(AlertView::raisedAt).thenComparing(AlertView::id).reversed();

  private final AlertLog log;
  private final RecentAlerts recent;
  private final Gates gates;
  private final Viewers viewers;

  AlertsResource(AlertLog log, RecentAlerts recent, Gates gates, Viewers viewers) {
    this.log = log;
    this.recent = recent;
    this.gates = gates;
    this.viewers = viewers;
  }

  @GET
  @Operation(
      summary = "List the alerts that concern you and were active in a period, the newest first")
  public Page<AlertView> list(
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @BeanParam Paging paging) {
    Period period = Period.of(from, to);
    Optional<TimeCursor> before = paging.after(TimeCursor::parse);
    Instant latest = before.map(TimeCursor::time).filter(period.to()::isAfter).orElse(period.to());
    Iterator<AlertView> all =
        gates
            .open(viewers.current())
            .alerts()
            .find(log, new Period(period.from(), latest))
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

  @POST
  @Path("{id}/acknowledge")
  @Operation(summary = "Note that your organisation has seen an alert")
  public AlertView acknowledge(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    AlertGate gate = gates.open(viewer).alerts();
    UUID internal = gate.internalId(id).orElseThrow(Refusal::notFound);
    Alert alert =
        recent.all().stream()
            .filter(known -> known.getId().equals(internal.toString()))
            .findFirst()
            .or(() -> log.byId(internal, viewer.org()).map(AlertLog.Entry::alert))
            .filter(found -> gate.view(new AlertLog.Entry(found, null)).isPresent())
            .orElseThrow(Refusal::notFound);
    log.acknowledge(alert, viewer);
    return log.byId(internal, viewer.org()).flatMap(gate::view).orElseThrow(Refusal::notFound);
  }
}
