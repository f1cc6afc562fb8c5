package sorami.tracking.files.reports;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.tracking.files.paper.Paper;
import sorami.tracking.files.paper.Table;
import sorami.tracking.files.paper.Words;
import sorami.tracking.visibility.FlightRecordView;

/** A flight record with the columns of form 1 (様式1 飛行記録), in its order. */
public final class FlightRecordPaper {
  private FlightRecordPaper() {}

  public static Paper of(
      FlightRecordView record, @Nullable Instant from, @Nullable Instant to, Words words) {
    List<FlightRecordView.RecordedFlight> flights =
        record.items().stream()
            .filter(flight -> !flight.omitted() && !flight.source().equals("flying"))
            .toList();
    Function<Instant, LocalDate> day = time -> LocalDate.ofInstant(time, words.zone());
    Paper.Facts aircraft =
        new Paper.Facts()
            .withRoom(words.text("log.registration"), record.registration())
            .withRoom(words.text("log.name"), record.name())
            .withRoom(
                words.text("field.model"),
                Words.joined(" ", words.term("kind", record.kind()), record.model()))
            .withRoom(words.text("field.maker"), record.maker())
            .withRoom(words.text("serialNumber"), record.serialNumber())
            .withRoom(words.text("field.typeCertificate"), record.typeCertificate())
            .withRoom(words.text("field.airworthiness"), record.airworthiness());
    Table lines =
        Table.of(words, flights)
            .column("log.date", flight -> day.apply(flight.takeOff()))
            .column("field.pilot", flight -> flight.pilot())
            .column("field.certificate", flight -> flight.certificate())
            .column(
                "log.outline",
                flight ->
                    Words.joined(
                        "\n",
                        flight.purpose(),
                        flight.route(),
                        flight.specified().stream()
                            .map(kind -> words.term("specified", kind))
                            .collect(Collectors.joining(" / "))))
            .column("field.takeOffPlace", flight -> flight.takeOffPlace())
            .column("field.landingPlace", flight -> flight.landingPlace())
            .column("field.takeOff", flight -> new Table.TimeOfDay(flight.takeOff(), false))
            .column(
                "field.landing",
                flight ->
                    new Table.TimeOfDay(
                        flight.landing(),
                        !day.apply(flight.landing()).equals(day.apply(flight.takeOff()))))
            .column("log.flightTime", flight -> Duration.ofMinutes(flight.flightMinutes()))
            .column("log.total", flight -> Duration.ofMinutes(flight.totalMinutes()))
            .column("field.safety", flight -> flight.safety())
            .column("log.source", flight -> words.term("source", flight.source()))
            .table();
    // The form's part for defects and what was done about them is left to be filled in.
    Table defects =
        Table.of(words, List.of("", ""))
            .column("log.defectDate", blank -> blank)
            .column("log.defect", blank -> blank)
            .column("log.remedyDate", blank -> blank)
            .column("log.remedy", blank -> blank)
            .column("acknowledger", blank -> blank)
            .table();
    String period =
        from == null && to == null
            ? ""
            : words.shown(from == null ? null : day.apply(from))
                + " – "
                + words.shown(to == null ? null : day.apply(to));
    return new Paper(
        words.text("log.title"),
        Words.joined("  ", record.registration(), record.name(), period),
        true,
        List.of(
            new Paper.Section(
                "",
                aircraft,
                lines,
                new Paper.Remark(words.text("log.remarks")),
                defects,
                new Paper.Remark(words.text("log.notIncluded")),
                new Paper.Remark(words.text("log.method", "zone", words.zone())))));
  }
}
