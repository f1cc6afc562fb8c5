package sorami.tracking.files.reports;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.files.paper.Table;
import sorami.tracking.files.paper.Words;
import sorami.tracking.visibility.FixView;
import sorami.tracking.visibility.FlightView;

/** Flights and fixes as tables. */
public final class FlightTables {
  private FlightTables() {}

  public static Table flights(Words words, List<FlightView> flights) {
    Table.Columns<FlightView> columns =
        Table.of(words, flights)
            .column("label", FlightView::label)
            .column("aircraft", words::name)
            .column("kind", flight -> words.term("kind", flight.kind()))
            .column("from", FlightView::start)
            .column("until", FlightView::end)
            .column(
                "heardFor",
                flight ->
                    Duration.ofMinutes(
                        Math.round(
                            Duration.between(flight.start(), flight.end()).toSeconds() / 60.0)));
    if (flights.stream().anyMatch(flight -> flight.closest() != null)) {
      columns
          .column("closestM", FlightView::closestM)
          .column("closestAt", FlightView::closestAt)
          .column(
              "heightAglM",
              flight -> flight.closest() == null ? null : flight.closest().heightAglM())
          .column(
              "estimate",
              flight ->
                  flight.closest() == null
                      ? null
                      : mark(words, flight.closest().heightAglEstimated()))
          .column(
              "altMslM", flight -> flight.closest() == null ? null : flight.closest().altMslM());
    }
    return columns.column("id", FlightView::id).table();
  }

  public static Table fixes(Words words, FlightView flight, List<FixView> fixes) {
    return Table.of(words, fixes)
        .column("time", FixView::time)
        .column("lat", FixView::lat)
        .column("lon", FixView::lon)
        .column("altMslM", FixView::altMslM)
        .column("heightAglM", FixView::heightAglM)
        .column("estimate", fix -> mark(words, fix.heightAglEstimated()))
        .column("speedMps", FixView::speedMps)
        .column("courseDeg", FixView::courseDeg)
        .column("heardBy", FixView::heardBy)
        .column("notBelieved", fix -> words.term("reject", fix.rejected()))
        .column("aircraft", fix -> words.name(flight))
        .column("label", fix -> flight.label())
        .table();
  }

  private static @Nullable String mark(Words words, @Nullable Boolean holds) {
    return holds == null ? null : words.text("yes");
  }
}
