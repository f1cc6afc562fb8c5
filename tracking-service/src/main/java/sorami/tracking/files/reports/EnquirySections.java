package sorami.tracking.files.reports;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import sorami.core.geo.LatLon;
import sorami.tracking.files.paper.Paper;
import sorami.tracking.files.paper.Table;
import sorami.tracking.files.paper.Words;
import sorami.tracking.visibility.EnquiryView;
import sorami.tracking.visibility.Evidence;
import sorami.tracking.visibility.Identified;
import sorami.tracking.visibility.Identity;
import sorami.tracking.visibility.PilotView;

/** An authority's identifications, searches and watches in a case's report. */
record EnquirySections(Words words) {
  /** Of a search's flights, the newest. A row cannot be longer than a page. */
  private static final int MOST_LISTED = 10;

  List<Paper.Section> of(List<EnquiryView> enquiries) {
    List<Paper.Section> sections = new ArrayList<>();
    for (EnquiryView enquiry : enquiries) {
      Identified identified = enquiry.identified();
      if (identified != null) {
        sections.add(
            new Paper.Section(
                words.text(
                    "report.identification", "n", sections.size() + 1, "label", identified.label()),
                identification(enquiry, identified)));
      }
    }
    List<EnquiryView> others =
        enquiries.stream().filter(enquiry -> enquiry.identified() == null).toList();
    if (!others.isEmpty()) {
      sections.add(
          new Paper.Section(
              words.text("searchesAndWatches"),
              Table.of(words, others)
                  .column("time", EnquiryView::time)
                  .column("officer", EnquirySections::officer)
                  .column(
                      "type",
                      enquiry ->
                          Words.joined(
                              "\n",
                              words.term("enquiry", enquiry.kind()),
                              enquiry.label(),
                              enquiry.mark()))
                  .column("reason", EnquiryView::reason)
                  .column("result", this::result)
                  .table()));
    }
    return sections;
  }

  private static String officer(EnquiryView enquiry) {
    return enquiry.name() == null ? enquiry.user() : enquiry.name() + " (" + enquiry.user() + ")";
  }

  private String result(EnquiryView enquiry) {
    if (enquiry.until() != null) {
      return words.text("watchUntil", "time", enquiry.until());
    }
    List<EnquiryView.FoundFlight> found = enquiry.flights();
    if (found == null) {
      return "";
    }
    return words.text(
            enquiry.more() == null ? "foundFlights" : "foundMoreFlights", "n", found.size())
        + found.stream()
            .limit(MOST_LISTED)
            .map(flight -> "\n" + flight.label() + " " + words.shown(flight.start()))
            .collect(Collectors.joining())
        + (found.size() > MOST_LISTED ? "\n…" : "");
  }

  private Paper.Facts identification(EnquiryView enquiry, Identified identified) {
    Identity who = identified.identity();
    PilotView pilot = identified.pilot();
    Evidence evidence = identified.evidence();
    Paper.Facts facts =
        new Paper.Facts()
            .with(words.text("time"), enquiry.time())
            .with(words.text("officer"), officer(enquiry))
            .with(words.text("reason"), enquiry.reason())
            .with(
                words.text("cautionLabel"),
                Words.joined(
                    "\n",
                    evidence.stations() == 0 ? words.text("unheard") : null,
                    words.term("suspect", evidence.suspect()),
                    who.heldUntil() == null
                        ? null
                        : words.text("lastHolderText", "time", who.heldUntil())))
            .with(
                words.text(who.heldUntil() == null ? "owner" : "lastHolder"),
                requireNonNullElse(who.orgName(), words.text("unclaimedText")))
            .with(words.text("log.name"), who.name())
            .with(words.text("transmitters"), String.join(", ", who.transmitters()))
            .with(words.text("registration"), who.registration())
            .with(words.text("broadcastRegistration"), who.broadcastRegistration())
            .with(words.text("serialNumber"), who.serialNumber())
            .with(words.text("contact"), who.contact())
            .with(
                words.text("authentication"),
                who.authentication() == null ? null : words.text("unverified"));
    return pilot == null
        ? facts
        : facts.with(
            words.term("pilot", pilot.source()),
            Words.position(new LatLon(pilot.lat(), pilot.lon()))
                + "  "
                + words.shown(pilot.time()));
  }
}
