package sorami.tracking.files.reports;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.tracking.files.paper.Table;
import sorami.tracking.files.paper.Words;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.Station;
import sorami.tracking.visibility.AlertView;

/** Alerts in words, for messages and tables. */
public record AlertTexts(Words words, Registry registry) {
  public String title(AlertView alert) {
    return type(alert) + ": " + about(alert);
  }

  private String type(AlertView alert) {
    return alert.level() == null
        ? words.term("alert", alert.type())
        : words.term("level", alert.level());
  }

  private String about(AlertView alert) {
    String station = alert.station();
    return station != null
        ? registry.station(station).map(Station::name).orElse(station)
        : Words.joined(
            " · ",
            alert.aircraft().stream().map(words::name).collect(Collectors.joining(" × ")),
            alert.caseReference());
  }

  public String details(AlertView alert) {
    Double seconds = alert.timeToClosestS();
    Double distanceM = alert.distanceM();
    Double heightM = alert.heightAglM();
    Double battery = alert.batteryPercent();
    return Words.joined(
        " ",
        seconds == null ? null : encounter(alert, seconds),
        seconds == null && distanceM != null ? words.text("offRouteText", "m", distanceM) : null,
        alert.zoneName(),
        heightM == null ? null : words.text("altitudeText", "m", heightM),
        !Boolean.TRUE.equals(alert.estimated())
            ? null
            : words.text(
                switch (alert.type()) {
                  case "link-lost" -> "mayHaveLanded";
                  case "conflict" -> "pressureEstimated";
                  default -> "estimatedText";
                }),
        battery == null ? null : words.shown(battery) + "%",
        words.term(alert.type(), alert.reason()));
  }

  private String encounter(AlertView alert, double seconds) {
    return words.text(
        "caution".equals(alert.level()) && seconds == 0 ? "notClosingText" : "conflictText",
        "time",
        words.clock(requireNonNullElse(alert.figuresAt(), alert.raisedAt())),
        "s",
        seconds,
        "distance",
        measure(alert.distanceM(), " m"),
        "bearing",
        measure(alert.bearingDeg(), "°"),
        "height",
        measure(alert.heightDifferenceM(), " m"));
  }

  private String measure(@Nullable Double value, String unit) {
    return value == null ? "–" : words.shown(value) + unit;
  }

  public Table table(List<AlertView> alerts) {
    return Table.of(words, alerts)
        .column("time", AlertView::raisedAt)
        .column("type", this::type)
        .column("subject", this::about)
        .column(
            "label",
            alert ->
                alert.aircraft().stream()
                    .map(AlertView.PartyView::label)
                    .collect(Collectors.joining(" ")))
        .column("zone", AlertView::zoneName)
        .column("details", this::details)
        .column("lat", AlertView::lat)
        .column("lon", AlertView::lon)
        .column("cleared", AlertView::clearedAt)
        .column("acknowledgedAt", AlertView::acknowledgedAt)
        .column(
            "acknowledger",
            alert ->
                alert.acknowledgedByName() == null
                    ? alert.acknowledgedBy()
                    : alert.acknowledgedByName())
        .column("note", AlertView::note)
        .table();
  }
}
