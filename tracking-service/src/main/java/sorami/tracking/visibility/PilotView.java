package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.maps.ground.GroundModel;
import sorami.tracking.records.flightlog.Sortie;
import sorami.tracking.records.flightlog.Sorties;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.tracks.fusion.TrackDetails;

/**
 * Where to look for a pilot.
 *
 * @param source {@code broadcast}, or else what stands in for that: {@code take-off} or {@code
 *     first-heard}
 * @param time at which the drone said so, or was there
 */
@Outbound
public record PilotView(double lat, double lon, String source, Instant time) {
  /** A take-off lies within this many fixes of a flight's start, or the transmitter was left on. */
  private static final int OPENING_FIXES = 1000;

  static PilotView of(LatLon at, String source, Instant time) {
    return new PilotView(Rounding.degrees(at.lat()), Rounding.degrees(at.lon()), source, time);
  }

  static Optional<PilotView> live(TrackState track) {
    Position now = TrackDetails.current(track);
    return now.hasPilotLat()
        ? Optional.of(
            of(
                new LatLon(now.getPilotLat(), now.getPilotLon()),
                "broadcast",
                Instant.ofEpochMilli(track.getPilotMs())))
        : Optional.empty();
  }

  /** The last that came with a believed fix in the area, from a station whose word counts. */
  static Optional<PilotView> broadcast(FlightHistory history, Flight flight, Area area) {
    List<FlightHistory.Pilot> stored = history.pilots(flight);
    Map<Instant, List<Hearing>> credible = new HashMap<>();
    Set<Instant> wanted =
        stored.stream().map(FlightHistory.Pilot::time).collect(Collectors.toSet());
    if (!wanted.isEmpty()) {
      history
          .fixes(flight, area, Collections.min(wanted), Collections.max(wanted))
          .filter(fix -> fix.isBelieved() && wanted.contains(fix.time()))
          .forEach(fix -> credible.put(fix.time(), fix.credible()));
    }
    return stored.stream()
        .filter(
            pilot ->
                credible.getOrDefault(pilot.time(), List.of()).stream()
                    .anyMatch(hearing -> hearing.getStation().equals(pilot.station())))
        .findFirst()
        .map(pilot -> of(pilot.at(), "broadcast", pilot.time()));
  }

  /**
   * Where the part of a flight in the area began. A flight that was cut off another has left the
   * ground just before its start.
   */
  static Optional<PilotView> origin(
      FlightHistory history, Flight flight, Area area, GroundModel ground) {
    List<StoredFix> opening =
        history
            .fixes(flight, area, flight.start(), flight.end())
            .filter(StoredFix::isBelieved)
            .limit(OPENING_FIXES)
            .toList();
    return Sorties.in(opening.stream(), ground).stream()
        .limit(1)
        .map(Sortie::takeOff)
        .filter(Sortie.End::heard)
        .map(end -> of(end.at(), "take-off", end.time()))
        .findFirst()
        .or(
            () ->
                opening.stream()
                    .findFirst()
                    .map(
                        first ->
                            of(
                                first.point(),
                                flight.takeOff() && first.time().equals(flight.start())
                                    ? "take-off"
                                    : "first-heard",
                                first.time())));
  }
}
