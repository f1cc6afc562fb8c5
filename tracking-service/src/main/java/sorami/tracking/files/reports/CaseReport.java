package sorami.tracking.files.reports;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.tracking.files.paper.Figure;
import sorami.tracking.files.paper.Paper;
import sorami.tracking.files.paper.Table;
import sorami.tracking.files.paper.Words;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.visibility.CaseView;
import sorami.tracking.visibility.EnquiryView;
import sorami.tracking.visibility.Exhibit;
import sorami.tracking.visibility.FlightView;
import sorami.tracking.visibility.PilotView;

/**
 * A case on paper. It holds what the gate gave for its reader, so a city's has no more than the
 * city may know.
 */
public final class CaseReport {
  private final CaseView file;
  private final Words words;
  private final Registry registry;
  private final List<FlightView> flights = new ArrayList<>();
  private final List<Paper.Section> flightSections = new ArrayList<>();

  public CaseReport(CaseView file, Words words, Registry registry) {
    this.file = file;
    this.words = words;
    this.registry = registry;
  }

  public static Table list(List<CaseView> cases, Words words, Registry registry) {
    return columns(cases, words, registry)
        .column("note", file -> file.notes().isEmpty() ? null : file.notes().get(0).text())
        .table();
  }

  /** Without the notes, which may name a caller. */
  static Table.Columns<CaseView> columns(List<CaseView> cases, Words words, Registry registry) {
    return Table.of(words, cases)
        .column("reference", CaseView::reference)
        .column("openedAt", CaseView::openedAt)
        .column("openedBy", file -> registry.organisation(file.org()).name())
        .column("status", file -> words.term("case", file.state()))
        .column("flights", file -> file.flights().size())
        .column(
            "referredTo",
            file ->
                file.referrals().stream()
                    .map(referral -> registry.organisation(referral.toOrg()).name())
                    .collect(Collectors.joining(", ")))
        .column("case.closed", CaseView::closedAt);
  }

  public void add(Exhibit exhibit) {
    flights.add(exhibit.flight());
    flightSections.add(ExhibitSection.of(exhibit, flights.size(), words));
  }

  /**
   * The digest is that of {@link CaseFixes}, and the hash that of the audit entry which holds it.
   */
  public Paper paper(
      Viewer reader,
      Instant now,
      Backdrop backdrop,
      Instant digestUntil,
      String digest,
      String auditHash) {
    List<Paper.Section> sections = new ArrayList<>();
    sections.add(new Paper.Section(words.text("report.outline"), outline()));
    if (!file.notes().isEmpty()) {
      sections.add(
          new Paper.Section(
              words.text("note"),
              Table.of(words, file.notes())
                  .column("time", CaseView.CaseNote::time)
                  .column(
                      "writer",
                      note -> requireNonNullElse(note.name(), note.user()) + "\n" + org(note.org()))
                  .column("note", CaseView.CaseNote::text)
                  .table()));
    }
    map(backdrop).ifPresent(figure -> sections.add(new Paper.Section(words.text("map"), figure)));
    sections.addAll(flightSections);
    sections.addAll(new EnquirySections(words).of(enquiries()));
    sections.add(
        new Paper.Section(
            words.text("report.proof"),
            new Paper.Facts()
                .with(
                    words.text("report.made"),
                    words.shown(now)
                        + "  "
                        + Words.joined(
                            " ", reader.name(), "(" + reader.user() + ")", org(reader.org())))
                .with(words.text("report.digestUntil"), digestUntil)
                .with(words.text("report.digest"), digest)
                .with(words.text("report.auditHash"), auditHash),
            new Paper.Remark(words.text("report.digestText")),
            new Paper.Link(
                words.text("report.saveFixes"),
                "/api/v1/cases/" + file.id() + "/fixes?until=" + digestUntil),
            new Paper.Remark(words.text("report.caveat", "zone", words.zone()))));
    return new Paper(
        words.text("report.title"), file.reference() + "  " + org(reader.org()), false, sections);
  }

  private List<EnquiryView> enquiries() {
    return requireNonNullElse(file.enquiries(), List.of());
  }

  private String org(String id) {
    return registry.organisation(id).name();
  }

  private Optional<Circle> place() {
    return file.lat() == null || file.lon() == null || file.radiusM() == null
        ? Optional.empty()
        : Optional.of(new Circle(new LatLon(file.lat(), file.lon()), file.radiusM()));
  }

  private Paper.Facts outline() {
    Paper.Facts facts =
        new Paper.Facts()
            .with(words.text("reference"), file.reference())
            .with(words.text("status"), words.term("case", file.state()))
            .with(words.text("openedAt"), words.shown(file.openedAt()) + "  " + org(file.org()))
            .with(
                words.text("reportedPlace"),
                place()
                    .map(
                        at ->
                            Words.position(at.centre())
                                + "  "
                                + words.text("radiusOf", "m", at.radiusM()))
                    .orElse(null))
            .with(words.text("reportedTime"), file.time());
    file.referrals()
        .forEach(
            referral ->
                facts.with(
                    words.text("referredTo"),
                    org(referral.toOrg())
                        + "  "
                        + words.shown(referral.time())
                        + "  "
                        + words.term("case", referral.state())));
    return facts
        .with(
            words.text("flights"),
            flights.isEmpty()
                ? words.text("noCaseFlights")
                : flights.stream().map(words::name).collect(Collectors.joining(", ")))
        .with(words.text("case.closed"), file.closedAt());
  }

  private Optional<Figure> map(Backdrop backdrop) {
    List<PilotView> pilots =
        enquiries().stream()
            .flatMap(enquiry -> Stream.ofNullable(enquiry.identified()))
            .flatMap(identified -> Stream.ofNullable(identified.pilot()))
            .distinct()
            .toList();
    List<LatLon> points =
        Stream.of(
                flights.stream().flatMap(flight -> PrintedMap.points(path(flight))),
                pilots.stream().map(pilot -> new LatLon(pilot.lat(), pilot.lon())),
                place().stream()
                    .flatMap(
                        at ->
                            Stream.of(0, 90, 180, 270)
                                .map(bearing -> at.centre().moved(bearing, at.radiusM()))))
            .flatMap(some -> some)
            .toList();
    if (points.isEmpty()) {
      return Optional.empty();
    }
    PrintedMap map = new PrintedMap(backdrop, points.stream());
    place().ifPresent(at -> map.circle("call", at));
    flights.forEach(flight -> map.path("flight", path(flight)));
    flights.forEach(
        flight ->
            PrintedMap.points(path(flight))
                .findFirst()
                .ifPresent(start -> map.dot("start", start, flight.label())));
    place().ifPresent(at -> map.dot("solid", at.centre(), words.text("reportedPlace")));
    pilots.forEach(
        pilot ->
            map.dot(
                "pilot",
                new LatLon(pilot.lat(), pilot.lon()),
                words.term("pilotMark", pilot.source())));
    return Optional.of(map.figure(words.text("report.mapKey")));
  }

  private static List<List<List<Double>>> path(FlightView flight) {
    return requireNonNullElse(flight.path(), List.of());
  }
}
