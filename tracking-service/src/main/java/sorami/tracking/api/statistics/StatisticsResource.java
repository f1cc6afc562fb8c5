package sorami.tracking.api.statistics;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;

/** Counts of flights and alerts. */
@Path("/api/v1/statistics")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class StatisticsResource {
  private static final int MOST_DAYS = 366;

  /** One day's flights, by when each came into sight, and alerts by type. */
  @Outbound
  public record Day(LocalDate date, long flights, Map<String, Long> alerts) {}

  private final Gates gates;
  private final Viewers viewers;
  private final FlightHistory history;
  private final AlertLog alerts;

  StatisticsResource(Gates gates, Viewers viewers, FlightHistory history, AlertLog alerts) {
    this.gates = gates;
    this.viewers = viewers;
    this.history = history;
    this.alerts = alerts;
  }

  @GET
  @Operation(summary = "Count the flights and alerts that you may see, for each day")
  public Page<Day> statistics(
      @Parameter(required = true) @QueryParam("from") @Nullable String from,
      @Parameter(required = true) @QueryParam("to") @Nullable String to,
      @QueryParam("zone") @Nullable String zoneName) {
    Period period = Period.of(Check.present("from", from), Check.present("to", to));
    if (Duration.between(period.from(), period.to()).toDays() > MOST_DAYS) {
      throw ErrorCode.PERIOD_TOO_LONG.refusal(MOST_DAYS);
    }
    ZoneId zone = Check.zone(zoneName);
    Function<Instant, LocalDate> day = time -> LocalDate.ofInstant(time, zone);
    Gate gate = gates.open(viewers.current());
    Map<LocalDate, Long> flights =
        gate.flights(history)
            .during(period, Box.WORLD)
            .map(flight -> flight.view().start())
            .filter(start -> !start.isBefore(period.from()))
            .collect(Collectors.groupingBy(day, Collectors.counting()));
    Map<LocalDate, Map<String, Long>> raised =
        gate.alerts()
            .find(alerts, period)
            .filter(alert -> !alert.raisedAt().isBefore(period.from()))
            .collect(
                Collectors.groupingBy(
                    day.compose(AlertView::raisedAt),
                    Collectors.groupingBy(AlertView::type, Collectors.counting())));
    return Page.whole(
        day.apply(period.from())
            .datesUntil(day.apply(period.to()).plusDays(1))
            .map(
                date ->
                    new Day(
                        date, flights.getOrDefault(date, 0L), raised.getOrDefault(date, Map.of())))
            .toList());
  }
}
