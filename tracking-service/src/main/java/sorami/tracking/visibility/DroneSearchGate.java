package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Scheme;
import sorami.core.aircraft.Transmitters;
import sorami.core.proto.TrackState;
import sorami.tracking.records.audit.OwnerNotice;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.records.cases.FlightAnchor;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Typed;
import sorami.tracking.tracks.fusion.InTheAir;
import sorami.tracking.tracks.fusion.Suspicion;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * The gate for an authority's search for one drone. Only what flew in its jurisdiction is found.
 */
public final class DroneSearchGate {
  private static final int MOST_FOUND = 100;

  private final Gate gate;
  private final FlightHistory history;

  DroneSearchGate(Gate gate, FlightHistory history) {
    this.gate = gate;
    this.history = history;
  }

  /**
   * The flights of an identified drone's transmitters, whoever held those, apart from the
   * identified one.
   */
  public Disclosure<Boolean> otherFlights(CaseFile.Enquiry identification) {
    FlightAnchor known = identification.flight();
    return found(
        flightsOf(known.transmitters()).filter(flight -> !known.names(flight)),
        EnquiryView.of(identification).label(),
        null);
  }

  /**
   * By the register, or by what was broadcast. A drone that never flew here is as absent as one
   * that does not exist.
   */
  public Disclosure<Boolean> byMark(String typed) {
    String mark = Typed.mark(typed);
    if (mark.isEmpty()) {
      throw ErrorCode.BAD_MARK.refusal();
    }
    Set<String> subjects = new HashSet<>();
    gate.registry.claims().stream()
        .filter(
            aircraft ->
                Stream.of(aircraft.registration(), aircraft.serialNumber())
                    .anyMatch(own -> own != null && Typed.mark(own).equals(mark)))
        .forEach(aircraft -> subjects.add(aircraft.subject()));
    List<String> serials =
        Stream.of(typed, Typed.plain(typed), mark)
            .map(serial -> Transmitters.parse(serial).orElse(Scheme.REMOTE_ID.transmitter(serial)))
            .toList();
    return found(
        Stream.of(
                all(subjects),
                flightsOf(serials),
                gate.jurisdiction.isEmpty()
                    ? Stream.<Flight>empty()
                    : history.announcing(mark, gate.jurisdiction.bounds()).stream())
            .flatMap(flights -> flights)
            .distinct()
            .sorted(Comparator.comparing(Flight::start).reversed()),
        null,
        typed);
  }

  /** What a case keeps of a watch. It tells nothing by itself. */
  public Disclosure<Boolean> watch(CaseFile.Enquiry identification) {
    return new Disclosure<>(
        true,
        new EnquiryView.Answer(null, EnquiryView.of(identification).label(), null, null, null),
        identification.flight(),
        List.of());
  }

  /**
   * Empty unless the track is a later flight of a watched drone, heard in the air in the
   * jurisdiction now.
   */
  public Optional<Disclosure<Boolean>> sighting(FlightAnchor watched, TrackState track) {
    boolean seen =
        gate.viewer.isAuthority()
            && watched.transmitters().contains(track.getTransmitter())
            && track.getFlightStartMs() > watched.period().to().toEpochMilli()
            && gate.jurisdiction.contains(Tracks.point(track))
            && gate.registry.isCurrent(track, gate.now)
            && InTheAir.isLikely(track, gate.registry.kind(track))
            && !Tracks.isSilent(track, gate.now.toEpochMilli(), gate.settings.liveWindow())
            && Tracks.suspicion(track).filter(Suspicion.OUT_OF_RANGE::equals).isEmpty();
    return !seen
        ? Optional.empty()
        : Optional.of(
            new Disclosure<>(
                true,
                new EnquiryView.Answer(null, null, null, null, null),
                FlightAnchor.of(track),
                notice(track.getSubject(), Instant.ofEpochMilli(track.getTimeMs())).toList()));
  }

  private Stream<Flight> flightsOf(List<String> transmitters) {
    return all(gate.registry.subjectsOf(transmitters))
        .filter(flight -> !Collections.disjoint(flight.transmitters(), transmitters));
  }

  private Stream<Flight> all(Set<String> subjects) {
    return history.find(new FlightHistory.Search(subjects, null, Instant.EPOCH, gate.now));
  }

  /** The answer is whether anything was found. The flights are read from the case. */
  private Disclosure<Boolean> found(
      Stream<Flight> flights, @Nullable String label, @Nullable String mark) {
    FlightGate visible = gate.flights(history);
    List<VisibleFlight> found =
        flights
            .filter(
                flight -> gate.viewer.isAuthority() && gate.jurisdiction.touches(flight.bounds()))
            .filter(
                flight ->
                    history
                        .fixes(flight, gate.jurisdiction, flight.start(), flight.end())
                        .anyMatch(StoredFix::isBelieved))
            .flatMap(flight -> visible.admit(flight).stream())
            .limit(MOST_FOUND + 1)
            .toList();
    List<VisibleFlight> told = found.subList(0, Math.min(MOST_FOUND, found.size()));
    return new Disclosure<>(
        !told.isEmpty(),
        new EnquiryView.Answer(
            null,
            label,
            mark,
            told.stream()
                .map(VisibleFlight::view)
                .map(
                    view ->
                        new EnquiryView.FoundFlight(
                            view.id(), view.label(), view.start(), view.end()))
                .toList(),
            found.size() > MOST_FOUND ? true : null),
        FlightAnchor.NONE,
        told.stream()
            .flatMap(flight -> notice(flight.stored.subject(), flight.view().start()))
            .toList());
  }

  private Stream<OwnerNotice> notice(String subject, Instant time) {
    return gate.registry.aircraft(subject).stream()
        .map(aircraft -> new OwnerNotice(aircraft.id(), time));
  }
}
