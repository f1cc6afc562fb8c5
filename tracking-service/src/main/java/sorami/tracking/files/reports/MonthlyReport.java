package sorami.tracking.files.reports;

import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sorami.tracking.files.paper.Paper;
import sorami.tracking.files.paper.Table;
import sorami.tracking.files.paper.Words;
import sorami.tracking.registry.Registry;
import sorami.tracking.visibility.Availability;
import sorami.tracking.visibility.CaseView;
import sorami.tracking.visibility.VisibleFlight;

/** A month on paper. */
public record MonthlyReport(
    MonthFigures month,
    List<VisibleFlight> flights,
    List<CaseView> cases,
    Words words,
    Registry registry) {
  /** Of a busier month, the map shows so many, spread evenly over it. */
  private static final int MOST_DRAWN = 400;

  /** With charts and a map. */
  public Paper page(String org, Backdrop backdrop) {
    return paper(
        org,
        List.of(
            new Paper.Section(
                words.text("month.when"),
                Charts.bars(words.text("month.byHour"), month.flightsByHour(), 0),
                Charts.bars(words.text("month.byDay"), month.flightsByDay(), 1)),
            new Paper.Section(words.text("month.where"), map(backdrop))));
  }

  /** With the figures behind those. */
  public Paper workbook(String org) {
    LocalDate first = YearMonth.parse(month.month()).atDay(1);
    return paper(
        org,
        List.of(
            new Paper.Section(
                words.text("month.byHour"),
                Table.of(words, IntStream.range(0, 24).boxed().toList())
                    .column("month.hour", hour -> hour)
                    .column("flights", month.flightsByHour()::get)
                    .table()),
            new Paper.Section(
                words.text("month.byDay"),
                Table.of(words, first.datesUntil(first.plusMonths(1)).toList())
                    .column("date", day -> day)
                    .column("flights", day -> month.flightsByDay().get(day.getDayOfMonth() - 1))
                    .table()),
            new Paper.Section(
                words.text("flights"),
                FlightTables.flights(words, flights.stream().map(VisibleFlight::view).toList()))));
  }

  private Paper paper(String org, List<Paper.Section> ofFlights) {
    List<Paper.Section> sections = new ArrayList<>();
    sections.add(
        new Paper.Section(
            words.text("month.totals"),
            new Paper.Facts()
                .with(words.text("flights"), month.flights())
                .with(words.text("month.unclaimed"), month.unclaimedFlights())
                .with(words.text("heardFor"), Duration.ofMinutes(month.heardMinutes()))
                .with(words.text("alerts"), month.alerts())
                .with(words.text("page.cases"), cases.size()),
            new Paper.Remark(words.text("month.method", "zone", words.zone()))));
    sections.addAll(ofFlights);
    sections.add(
        section(
            "month.byType",
            counts("type", month.alertsByType(), type -> words.term("alert", type))));
    sections.add(section("month.byZone", counts("zone", month.alertsByZone(), name -> name)));
    sections.add(section("page.cases", CaseReport.columns(cases, words, registry).table()));
    sections.add(
        section(
            "month.stations",
            Table.of(words, month.stations())
                .column("name", Availability::name)
                .column(
                    "month.share",
                    station ->
                        station.share() == null
                            ? words.text("month.noRecord")
                            : new Table.Share(station.share()))
                .column("month.outages", Availability::outages)
                .column("month.down", station -> Duration.ofMinutes(station.downMinutes()))
                .column("month.since", Availability::since)
                .table()));
    return new Paper(
        words.text("month.title"),
        month.month() + "  " + registry.organisation(org).name(),
        false,
        sections);
  }

  private Paper.Section section(String title, Table table) {
    return new Paper.Section(
        words.text(title), table.rows().isEmpty() ? new Paper.Remark(words.text("none")) : table);
  }

  private Table counts(String heading, Map<String, Long> counts, UnaryOperator<String> name) {
    return Table.of(
            words,
            counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .toList())
        .column(heading, entry -> name.apply(entry.getKey()))
        .column("alerts", Map.Entry::getValue)
        .table();
  }

  private Paper.Block map(Backdrop backdrop) {
    int drawn = Math.min(MOST_DRAWN, flights.size());
    List<List<List<List<Double>>>> paths =
        IntStream.range(0, drawn)
            .mapToObj(n -> flights.get(n * flights.size() / drawn).trace().path())
            .filter(path -> !path.isEmpty())
            .toList();
    if (paths.isEmpty()) {
      return new Paper.Remark(words.text("none"));
    }
    PrintedMap map = new PrintedMap(backdrop, paths.stream().flatMap(PrintedMap::points));
    paths.forEach(path -> map.path("many", path));
    return map.figure(words.text("month.mapKey", "n", paths.size(), "of", flights.size()));
  }
}
