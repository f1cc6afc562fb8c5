package sorami.tracking.files.reports;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Availability;
import sorami.tracking.visibility.CaseView;
import sorami.tracking.visibility.FlightView;

/**
 * One month, as far as the viewer may see it. A flight counts in the hour and on the day in which
 * it came into sight.
 *
 * @param heardMinutes for how long those flights were heard
 * @param cases those that came to the viewer's organisation in the month, by their state now
 */
@Outbound
public record MonthFigures(
    String month,
    long flights,
    long unclaimedFlights,
    long heardMinutes,
    List<Long> flightsByHour,
    List<Long> flightsByDay,
    long alerts,
    Map<String, Long> alertsByType,
    Map<String, Long> alertsByZone,
    Map<String, Long> cases,
    List<Availability> stations) {
  public static MonthFigures of(
      YearMonth month,
      ZoneId zone,
      List<FlightView> flights,
      Stream<AlertView> alerts,
      List<CaseView> cases,
      List<Availability> stations) {
    Map<String, Long> byType = new TreeMap<>();
    Map<String, Long> byZone = new TreeMap<>();
    alerts.forEach(
        alert -> {
          byType.merge(alert.type(), 1L, Long::sum);
          if (alert.zoneName() != null) {
            byZone.merge(alert.zoneName(), 1L, Long::sum);
          }
        });
    return new MonthFigures(
        month.toString(),
        flights.size(),
        flights.stream().filter(flight -> flight.unclaimed() != null).count(),
        Math.round(
            flights.stream()
                    .mapToLong(flight -> Duration.between(flight.start(), flight.end()).toSeconds())
                    .sum()
                / 60.0),
        counts(flights, 24, start -> start.atZone(zone).getHour()),
        counts(flights, month.lengthOfMonth(), start -> start.atZone(zone).getDayOfMonth() - 1),
        byType.values().stream().mapToLong(Long::longValue).sum(),
        byType,
        byZone,
        cases.stream()
            .collect(Collectors.groupingBy(CaseView::state, TreeMap::new, Collectors.counting())),
        stations);
  }

  private static List<Long> counts(List<FlightView> flights, int bins, ToIntFunction<Instant> bin) {
    long[] counts = new long[bins];
    flights.forEach(flight -> counts[bin.applyAsInt(flight.start())]++);
    return Arrays.stream(counts).boxed().toList();
  }
}
