package sorami.tracking.files.reports;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.tracking.files.paper.Paper;
import sorami.tracking.files.paper.Table;
import sorami.tracking.files.paper.Words;
import sorami.tracking.visibility.Evidence;
import sorami.tracking.visibility.Exhibit;
import sorami.tracking.visibility.FixView;
import sorami.tracking.visibility.FlightView;
import sorami.tracking.visibility.PassView;
import sorami.tracking.visibility.Trace;

/** One flight in a case's report. */
final class ExhibitSection {
  private ExhibitSection() {}

  static Paper.Section of(Exhibit exhibit, int number, Words words) {
    FlightView flight = exhibit.flight();
    Evidence evidence = exhibit.evidence();
    PassView pass = flight.closest();
    Paper.Facts facts =
        new Paper.Facts()
            .with(words.text("kind"), words.term("kind", flight.kind()))
            .with(
                words.text("report.heard"),
                words.shown(flight.start()) + " – " + words.shown(flight.end()))
            .with(
                words.text("report.closest"),
                pass == null
                    ? null
                    : Words.metres(requireNonNull(flight.closestM()))
                        + "  "
                        + words.shown(flight.closestAt())
                        + "  "
                        + words.height(
                            pass.heightAglM(), pass.heightAglEstimated(), pass.altMslM()))
            .with(
                words.text("report.highest"),
                Words.joined(
                    " / ",
                    highest(exhibit, FixView::heightAglM)
                        .map(
                            fix ->
                                words.height(fix.heightAglM(), fix.heightAglEstimated(), null)
                                    + " ("
                                    + words.clock(fix.time())
                                    + ")")
                        .orElse(null),
                    highest(exhibit, FixView::altMslM)
                        .map(
                            fix ->
                                words.height(null, null, fix.altMslM())
                                    + " ("
                                    + words.clock(fix.time())
                                    + ")")
                        .orElse(null)))
            .with(
                words.text("report.zones"),
                exhibit.zones().isEmpty()
                    ? words.text("none")
                    : exhibit.zones().stream()
                        .map(
                            visit ->
                                Words.joined(
                                    "  ",
                                    visit.zone().name(),
                                    words.clock(visit.period().from())
                                        + " – "
                                        + words.clock(visit.period().to()),
                                    visit.heightUnknown()
                                        ? words.text("report.heightUnknown")
                                        : null))
                        .collect(Collectors.joining("\n")))
            .with(
                words.text("heardBy"),
                words.text(
                    "heardByText",
                    "n",
                    evidence.stations(),
                    "live",
                    evidence.stationsLive(),
                    "file",
                    evidence.stationsFromFile(),
                    "fixes",
                    evidence.fixes()))
            .with(
                words.text("doubtedStations"),
                evidence.doubtedStations() == 0 ? null : evidence.doubtedStations())
            .with(
                words.text("notBelieved"),
                evidence.doubted().isEmpty()
                    ? words.text("none")
                    : evidence.doubted().entrySet().stream()
                        .map(
                            reason ->
                                words.term("reject", reason.getKey()) + ": " + reason.getValue())
                        .collect(Collectors.joining(", ")));
    List<Paper.Block> blocks = new ArrayList<>(List.of(facts));
    Charts.heights(new Trace(exhibit.fixes().stream()), words).ifPresent(blocks::add);
    if (!exhibit.witnesses().isEmpty()) {
      blocks.add(
          Table.of(words, exhibit.witnesses())
              .column("page.stations", Exhibit.Witness::station)
              .column("report.live", Exhibit.Witness::live)
              .column("report.late", Exhibit.Witness::late)
              .column("report.fromFile", Exhibit.Witness::fromFile)
              .column("report.doubted", Exhibit.Witness::doubted)
              .table());
    }
    return new Paper.Section(
        words.text("report.flight", "n", number, "name", words.name(flight)), blocks);
  }

  private static Optional<FixView> highest(
      Exhibit exhibit, Function<FixView, @Nullable Double> height) {
    return exhibit.fixes().stream()
        .filter(fix -> fix.rejected() == null && height.apply(fix) != null)
        .max(Comparator.comparing(fix -> requireNonNull(height.apply(fix))));
  }
}
