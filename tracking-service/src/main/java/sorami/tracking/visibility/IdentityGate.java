package sorami.tracking.visibility;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sorami.core.proto.Arrival;
import sorami.core.proto.Doubt;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.tracking.records.audit.OwnerNotice;
import sorami.tracking.records.cases.FlightAnchor;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.PastEntries;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Period;
import sorami.tracking.tracks.fusion.Suspicion;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * The gate for an authority's identifications. It answers with the register as it was when the
 * flight began. Its methods wait for the database.
 */
public final class IdentityGate {
  /** Broadcasts give whole seconds, so a flight can seem to begin this much before it did. */
  private static final Duration ROUNDING = Duration.ofSeconds(1);

  private final Gate gate;
  private final FlightHistory history;
  private final PastEntries entries;

  IdentityGate(Gate gate, FlightHistory history, PastEntries entries) {
    this.gate = gate;
    this.history = history;
    this.entries = entries;
  }

  /** The track with this ID, if it is now in the authority's jurisdiction. */
  public Optional<Disclosure<Identified>> ofTrack(String id, Collection<TrackState> all) {
    TrackGate tracks = gate.tracks(List.of(), List.of());
    return gate.track(id, all)
        .filter(
            track -> gate.viewer.isAuthority() && gate.jurisdiction.contains(Tracks.point(track)))
        .flatMap(track -> tracks.admit(track).map(rights -> identify(track, rights)));
  }

  /** The flight with this ID, if any of it was in the authority's jurisdiction. */
  public Optional<Disclosure<Identified>> ofFlight(String id) {
    return gate.flights(history)
        .stored(id)
        .filter(flight -> gate.viewer.isAuthority() && gate.jurisdiction.touches(flight.bounds()))
        .flatMap(
            flight ->
                gate.rights(flight.subject(), flight.end())
                    .flatMap(rights -> identify(flight, rights)));
  }

  private Disclosure<Identified> identify(TrackState track, Rights rights) {
    Evidence.Tally tally = new Evidence.Tally();
    Optional<Suspicion> suspicion = Tracks.suspicion(track);
    Optional<Flight> flight = gate.flights(history).stored(track);
    flight.stream().flatMap(this::fixes).forEach(tally::add);
    if (tally.result(null).fixes() == 0) {
      Hearing.Builder hearing =
          Hearing.newBuilder().setStation(track.getStation()).setArrival(Arrival.LIVE);
      suspicion
          .filter(Suspicion.OUT_OF_RANGE::equals)
          .ifPresent(far -> hearing.setDoubt(Doubt.OUT_OF_RANGE));
      tally.add(new StoredFix(Fix.getDefaultInstance(), List.of(hearing.build())));
    }
    Instant time = Instant.ofEpochMilli(track.getTimeMs());
    Instant start = Instant.ofEpochMilli(track.getFlightStartMs());
    Optional<PilotView> pilot =
        PilotView.live(track)
            .or(() -> flight.flatMap(this::pilot))
            .or(
                () ->
                    Optional.of(PilotView.of(Tracks.point(track), "first-heard", time))
                        .filter(only -> flight.isEmpty() && suspicion.isEmpty()));
    return disclosure(
        new Identified(
            identity(rights, holder(rights, time), start, track.getPosition()),
            tally.result(suspicion.map(Suspicion::label).orElse(null)),
            pilot.orElse(null),
            Pseudonyms.label(gate.pseudonyms.track(track.getSubject(), track.getFlightStartMs()))),
        List.of(track.getTransmitter()),
        time);
  }

  private Optional<Disclosure<Identified>> identify(Flight flight, Rights rights) {
    Optional<Aircraft> holder = holder(rights, flight.start());
    Evidence.Tally tally = new Evidence.Tally();
    Position broadcast = Position.getDefaultInstance();
    Instant last = null;
    for (Iterator<StoredFix> fixes = fixes(flight).iterator(); fixes.hasNext(); ) {
      StoredFix fix = fixes.next();
      Position said = fix.fix().getPosition();
      tally.add(fix);
      last = fix.time();
      // Not every message carries the mark.
      if (!fix.credible().isEmpty()
          && holder
              .map(aircraft -> Identity.hasOtherMark(aircraft, said))
              .orElse(said.hasRegistration())) {
        broadcast = said;
      }
    }
    if (tally.isAllSetAside()) {
      throw ErrorCode.FLIGHT_SET_ASIDE.refusal();
    }
    Identified answer =
        new Identified(
            identity(rights, holder, flight.start(), broadcast),
            tally.result(null),
            pilot(flight).orElse(null),
            gate.label(flight));
    return Optional.ofNullable(last).map(time -> disclosure(answer, flight.transmitters(), time));
  }

  private static Disclosure<Identified> disclosure(
      Identified answer, List<String> transmitters, Instant time) {
    return new Disclosure<>(
        answer,
        new EnquiryView.Answer(answer, answer.label(), null, null, null),
        new FlightAnchor(
            Stream.concat(
                    transmitters.stream(),
                    answer.identity().heldUntil() == null
                        ? answer.identity().transmitters().stream()
                        : Stream.empty())
                .distinct()
                .toList(),
            new Period(time, time)),
        Stream.ofNullable(answer.identity().aircraft())
            .map(aircraft -> new OwnerNotice(aircraft, time))
            .toList());
  }

  private Optional<PilotView> pilot(Flight flight) {
    return PilotView.broadcast(history, flight, gate.jurisdiction)
        .or(() -> PilotView.origin(history, flight, gate.jurisdiction, gate.ground.patient()));
  }

  private Stream<StoredFix> fixes(Flight flight) {
    return history.fixes(flight, gate.jurisdiction, flight.start(), flight.end());
  }

  private Optional<Aircraft> holder(Rights rights, Instant time) {
    return Optional.ofNullable(rights.aircraft())
        .or(() -> gate.registry.lastHolder(rights.subject(), time));
  }

  /**
   * A last holder's entry is as it was at the release, since it could be edited before the flight.
   */
  private Identity identity(
      Rights rights, Optional<Aircraft> holder, Instant start, Position broadcast) {
    if (holder.isEmpty()) {
      return Identity.of(gate, rights, broadcast);
    }
    Aircraft aircraft = holder.get();
    Instant heldUntil = rights.aircraft() == null ? aircraft.ownedUntil() : null;
    PastEntries.Entry entry =
        entries
            .at(aircraft.id(), requireNonNullElse(heldUntil, start.plus(ROUNDING)))
            .orElse(new PastEntries.Entry(aircraft.name(), aircraft.contact()));
    return Identity.of(gate, aircraft, entry, heldUntil, broadcast);
  }
}
