package sorami.tracking.api.reports;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.cases.CaseDesk;
import sorami.tracking.api.http.Papers;
import sorami.tracking.api.http.Reading;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.paper.Words;
import sorami.tracking.files.reports.MonthFigures;
import sorami.tracking.files.reports.MonthlyReport;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.stations.StationWatches;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Turns;
import sorami.tracking.visibility.Availability;
import sorami.tracking.visibility.CaseView;
import sorami.tracking.visibility.FlightGate;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.VisibleCase;
import sorami.tracking.visibility.VisibleFlight;

/** The monthly report. */
@Path("/api/v1/reports/monthly")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class MonthlyReportResource {
  private final Turns turns = new Turns();
  private final Gates gates;
  private final Viewers viewers;
  private final FlightHistory history;
  private final AlertLog alerts;
  private final CaseDesk desk;
  private final StationWatches watches;
  private final Backdrops backdrops;
  private final RegistryStore store;
  private final Sql sql;
  private final Clock clock;

  MonthlyReportResource(
      Gates gates,
      Viewers viewers,
      FlightHistory history,
      AlertLog alerts,
      CaseDesk desk,
      StationWatches watches,
      Backdrops backdrops,
      RegistryStore store,
      Pool pool,
      Clock clock) {
    this.gates = gates;
    this.viewers = viewers;
    this.history = history;
    this.alerts = alerts;
    this.desk = desk;
    this.watches = watches;
    this.backdrops = backdrops;
    this.store = store;
    this.sql = new Sql(pool);
    this.clock = clock;
  }

  @GET
  @Operation(summary = "Sum up a month of what you may see, as JSON, a workbook or a page to print")
  @APIResponse(
      responseCode = "200",
      description = "The figures, or the file that format asks for",
      content =
          @Content(
              mediaType = "application/json",
              schema = @Schema(implementation = MonthFigures.class)))
  public Response report(
      @Parameter(description = "Such as 2026-06; by default this one") @QueryParam("month")
          @Nullable String month,
      @QueryParam("format") @Nullable String format,
      @QueryParam("map") @Nullable String map,
      @BeanParam Reading reading) {
    Viewer viewer = viewers.current();
    Words words = reading.words();
    Papers.Format wanted = Papers.Format.of(format, Papers.Format.JSON);
    if (month != null && !month.matches("2[01][0-9][0-9]-(0[1-9]|1[0-2])")) {
      throw ErrorCode.BAD_MONTH.refusal();
    }
    YearMonth asked =
        month == null
            ? YearMonth.from(clock.instant().atZone(words.zone()))
            : YearMonth.parse(month);
    return turns.take(
        () -> {
          MonthlyReport report = gather(viewer, asked, words);
          if (wanted == Papers.Format.JSON) {
            return Response.ok(report.month(), MediaType.APPLICATION_JSON).build();
          }
          Audit.record(
              sql,
              viewer,
              Action.EXPORT,
              "monthly report " + asked + " as " + Check.label(wanted),
              "");
          return Papers.answer(
              wanted == Papers.Format.XLSX
                  ? report.workbook(viewer.org())
                  : report.page(viewer.org(), backdrops.of(viewer, map)),
              wanted,
              words,
              "report-" + asked);
        });
  }

  private MonthlyReport gather(Viewer viewer, YearMonth month, Words words) {
    Period period =
        new Period(
            month.atDay(1).atStartOfDay(words.zone()).toInstant(),
            month.plusMonths(1).atDay(1).atStartOfDay(words.zone()).toInstant().minusMillis(1));
    Gate gate = gates.open(viewer);
    List<VisibleFlight> flights =
        gate.flights(history)
            .during(period, Box.WORLD)
            .filter(flight -> period.contains(flight.view().start()))
            .sorted(Comparator.comparing(VisibleFlight::view, FlightGate.NEWEST_FIRST.reversed()))
            .toList();
    List<CaseView> cases =
        desk.all(viewer)
            .filter(file -> period.contains(file.since()))
            .sorted(Comparator.comparing(VisibleCase::since))
            .map(VisibleCase::brief)
            .toList();
    MonthFigures figures =
        MonthFigures.of(
            month,
            words.zone(),
            flights.stream().map(VisibleFlight::view).toList(),
            gate.alerts().find(alerts, period).filter(alert -> period.contains(alert.raisedAt())),
            cases,
            Availability.of(gate, watches, period));
    return new MonthlyReport(figures, flights, cases, words, store.current());
  }
}
