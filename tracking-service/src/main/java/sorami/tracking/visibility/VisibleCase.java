package sorami.tracking.visibility;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import sorami.core.proto.TrackState;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.records.cases.FlightAnchor;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.registry.Organisation;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.Typed;

/** A case that has passed the gate. Whatever reads its flights waits for the database. */
public final class VisibleCase {
  private final Gate gate;
  private final FlightGate flights;
  private final CaseFile file;
  private final CaseFile.Party own;

  VisibleCase(Gate gate, FlightGate flights, CaseFile file, CaseFile.Party own) {
    this.gate = gate;
    this.flights = flights;
    this.file = file;
    this.own = own;
  }

  public UUID id() {
    return file.id();
  }

  public String reference() {
    return file.reference();
  }

  /** When it came to the viewer's organisation. */
  public Instant since() {
    return own.since();
  }

  public boolean isClosed() {
    return own.closedAt() != null;
  }

  /** Only the organisation that opened it may refer it. */
  public boolean isOwn() {
    return file.org().equals(gate.viewer.org());
  }

  public boolean isOpenAt(String org) {
    return file.parties().stream()
        .anyMatch(party -> party.owner().org().equals(org) && party.closedAt() == null);
  }

  /** How many notes, flights and enquiries the viewer's organisation has put into it. */
  public long size() {
    return Stream.of(
                file.notes().stream().map(CaseFile.Note::owner),
                file.flights().stream().map(CaseFile.Held::owner))
            .flatMap(owners -> owners)
            .filter(this::isOurs)
            .count()
        + enquiries().count();
  }

  public String state() {
    if (isClosed() || !isOwn()) {
      return stateOf(own);
    }
    List<String> states = referrals().stream().map(CaseView.Referral::state).toList();
    return Stream.of("accepted", "referred")
        .filter(states::contains)
        .findFirst()
        .orElse(states.isEmpty() ? "open" : "answered");
  }

  private static String stateOf(CaseFile.Party party) {
    return party.closedAt() != null ? "closed" : party.accepted() ? "accepted" : "referred";
  }

  private List<CaseView.Referral> referrals() {
    return file.parties().stream()
        .filter(party -> !party.owner().org().equals(file.org()) && (isOwn() || party.equals(own)))
        .map(party -> new CaseView.Referral(party.owner().org(), party.since(), stateOf(party)))
        .toList();
  }

  private boolean isOurs(CaseFile.Owner owner) {
    return owner.org().equals(gate.viewer.org())
        && (gate.viewer.isAuthority() || !owner.authority());
  }

  /** An authority's note may name the drone, so it stays with that authority. */
  private List<CaseView.CaseNote> notes() {
    return file.notes().stream()
        .filter(
            note ->
                isOurs(note.owner())
                    || (note.owner().org().equals(file.org()) && !note.owner().authority()))
        .map(
            note ->
                new CaseView.CaseNote(
                    note.by().time(),
                    note.owner().org(),
                    note.by().user(),
                    note.by().name(),
                    note.text()))
        .toList();
  }

  /** Which flights an authority adds would tell a city that they are one drone's. */
  private Stream<CaseFile.Held> held() {
    return file.flights().stream()
        .filter(
            held -> isOurs(held.owner()) || (!isOwn() && held.owner().org().equals(file.org())));
  }

  private Stream<CaseFile.Enquiry> enquiries() {
    return file.enquiries().stream()
        .filter(enquiry -> gate.viewer.isAuthority() && enquiry.org().equals(gate.viewer.org()));
  }

  public Optional<CaseFile.Enquiry> enquiry(String id, CaseFile.Enquiry.Kind kind) {
    return enquiries()
        .filter(enquiry -> enquiry.id().toString().equals(id) && enquiry.kind() == kind)
        .findFirst();
  }

  /** The oldest first. */
  public List<VisibleFlight> flights() {
    Map<String, VisibleFlight> byId = new HashMap<>();
    held()
        .flatMap(held -> flights.named(held.flight()))
        .forEach(flight -> byId.put(flight.view().id(), flight));
    return byId.values().stream()
        .sorted(Comparator.comparing(VisibleFlight::view, FlightGate.NEWEST_FIRST.reversed()))
        .toList();
  }

  /** Whether the flights that an anchor names are all there, and in the case for the viewer. */
  public boolean has(FlightAnchor anchor) {
    List<VisibleFlight> named = flights.named(anchor).toList();
    return !named.isEmpty()
        && named.stream()
            .allMatch(flight -> held().anyMatch(held -> held.flight().names(flight.stored)));
  }

  /**
   * The rows by which the viewer's organisation has put a flight into it, unless that has been
   * referred.
   */
  public List<CaseFile.Held> removable(VisibleFlight flight) {
    if (isClosed() || (isOwn() && !state().equals("open"))) {
      return List.of();
    }
    return held()
        .filter(held -> isOurs(held.owner()) && held.flight().names(flight.stored))
        .toList();
  }

  /** By its reference, its notes, and for an authority by what it has asked and been told. */
  public boolean mentions(String typed) {
    Stream<@Nullable String> asked =
        enquiries()
            .map(EnquiryView::of)
            .flatMap(
                enquiry ->
                    Stream.concat(
                        Stream.of(enquiry.reason(), enquiry.mark(), enquiry.label()),
                        names(enquiry.identified())));
    return Stream.concat(
            Stream.concat(
                Stream.of(file.reference()), notes().stream().map(CaseView.CaseNote::text)),
            asked)
        .anyMatch(text -> text != null && Typed.plain(text).contains(Typed.plain(typed)));
  }

  private static Stream<@Nullable String> names(@Nullable Identified identified) {
    return Stream.ofNullable(identified)
        .map(Identified::identity)
        .flatMap(
            who ->
                Stream.of(
                    who.name(),
                    who.orgName(),
                    who.registration(),
                    who.broadcastRegistration(),
                    who.serialNumber(),
                    String.join(" ", who.transmitters())));
  }

  /**
   * The organisations whose jurisdiction it touches, as far as the viewer can see. With no flight
   * or place, it lies in the viewer's own.
   */
  public List<Organisation> touched() {
    List<Geometry> shapes = new ArrayList<>();
    flights()
        .forEach(
            flight ->
                shapes.add(
                    Shapes.FACTORY.createMultiPointFromCoords(
                        flight
                            .storedFixes()
                            .filter(StoredFix::isBelieved)
                            .map(fix -> Shapes.of(fix.point()).getCoordinate())
                            .toArray(Coordinate[]::new))));
    Optional.ofNullable(file.place()).ifPresent(place -> shapes.add(Shapes.of(place.centre())));
    if (shapes.isEmpty()) {
      shapes.add(gate.jurisdiction.shape());
    }
    return gate.registry.organisations().stream()
        .filter(
            org ->
                !org.id().equals(file.org())
                    && shapes.stream().anyMatch(org.jurisdiction()::touches))
        .sorted(Comparator.comparing(Organisation::id))
        .toList();
  }

  /** For a list. */
  public CaseView brief() {
    return view(flights(), null);
  }

  public CaseView whole() {
    List<VisibleFlight> all = flights();
    return view(all, all.stream().map(flight -> drawn(flight, flight.trace())).toList());
  }

  /** Each is read as the stream is consumed, since a flight may be long. */
  public Stream<Exhibit> exhibits(Collection<TrackState> live) {
    ZoneGate zones = gate.zones(live);
    return flights().stream()
        .map(flight -> Exhibit.of(gate, zones, flight, trace -> drawn(flight, trace)));
  }

  private FlightView drawn(VisibleFlight flight, Trace trace) {
    Circle place = file.place();
    return flight
        .view()
        .anonymous()
        .drawn(
            trace,
            place == null
                ? null
                : trace.closest(place.centre(), Period.of(null, null)).orElse(null));
  }

  private CaseView view(List<VisibleFlight> all, @Nullable List<FlightView> details) {
    Circle place = file.place();
    return new CaseView(
        file.id(),
        file.reference(),
        state(),
        file.org(),
        file.openedAt(),
        own.closedAt(),
        place == null ? null : place.centre().lat(),
        place == null ? null : place.centre().lon(),
        place == null ? null : place.radiusM(),
        file.happenedAt(),
        all.stream().map(flight -> flight.view().id()).toList(),
        details,
        all.stream()
            .filter(flight -> !removable(flight).isEmpty())
            .map(flight -> flight.view().id())
            .toList(),
        notes(),
        referrals(),
        gate.viewer.isAuthority() ? enquiries().map(EnquiryView::of).toList() : null);
  }
}
