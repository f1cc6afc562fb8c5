package sorami.tracking.visibility;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;

/** The gate for live tracks. */
public final class TrackGate {
  private final Gate gate;
  private final @Nullable TrafficRule traffic;

  TrackGate(Gate gate, Collection<TrackState> all) {
    this.gate = gate;
    this.traffic =
        gate.viewer.isOperator()
            ? new TrafficRule(
                gate.registry,
                gate.rules,
                gate.registry.organisation(gate.viewer.org()).sites(),
                ownAirborne(gate, all))
            : null;
  }

  private static List<LatLon> ownAirborne(Gate gate, Collection<TrackState> all) {
    return all.stream()
        .filter(track -> !track.getLanded() && !isSilent(gate, track, gate.rules.liveWindow()))
        .filter(track -> standing(gate, track).filter(Standing::own).isPresent())
        .map(track -> LatLon.of(track.getPosition()))
        .toList();
  }

  /** Empty if the viewer may not see the track at all. */
  public Optional<TrackView> view(TrackState track) {
    return standing(gate, track)
        .filter(standing -> shows(track, standing))
        .map(standing -> view(track, standing));
  }

  /** For an authority, the track with this ID if it is now in the authority's jurisdiction. */
  public Optional<Unmasking> unmask(String id, Collection<TrackState> all) {
    return all.stream()
        .filter(
            track ->
                gate.viewer.isAuthority()
                    && gate.jurisdiction.contains(LatLon.of(track.getPosition())))
        .filter(track -> view(track).filter(view -> view.id().equals(id)).isPresent())
        .findFirst()
        .flatMap(
            track ->
                standing(gate, track)
                    .map(
                        standing ->
                            new Unmasking(
                                gate.identity(standing), Instant.ofEpochMilli(track.getTimeMs()))));
  }

  /** A track ends when its transmitter changes hands; the next fix starts the new owner's. */
  private static Optional<Standing> standing(Gate gate, TrackState track) {
    return gate.registry.subjectAt(track.getTransmitter(), gate.now).equals(track.getSubject())
        ? gate.standing(track.getSubject(), Instant.ofEpochMilli(track.getTimeMs()))
        : Optional.empty();
  }

  private boolean shows(TrackState track, Standing standing) {
    return !isSilent(gate, track, gate.rules.flightGap())
        && (standing.routes()
            || gate.jurisdiction.contains(LatLon.of(track.getPosition()))
            || (traffic != null && traffic.shows(track, standing)));
  }

  /** By the clock, so that a track goes stale even when everything upstream has stopped. */
  private static boolean isSilent(Gate gate, TrackState track, Duration longerThan) {
    return gate.now.toEpochMilli() - track.getTimeMs() > longerThan.toMillis();
  }

  private TrackView view(TrackState track, Standing standing) {
    Position at = track.getPosition();
    return new TrackView(
        gate.pseudonyms.track(track.getSubject(), track.getFlightStartMs()),
        standing.kind(Kind.ofCode(at.getKind())).label(),
        Instant.ofEpochMilli(track.getTimeMs()),
        Rounding.degrees(at.getLat()),
        Rounding.degrees(at.getLon()),
        Gate.measure(at.hasAltMslM(), at.getAltMslM()),
        Gate.measure(at.hasSpeedMps(), at.getSpeedMps()),
        Gate.measure(at.hasCourseDeg(), at.getCourseDeg()),
        Gate.measure(track.hasClimbMps(), track.getClimbMps()),
        isSilent(gate, track, gate.rules.liveWindow())
            ? "lost"
            : track.getLanded() ? "landed" : "airborne",
        gate.unclaimed(standing),
        standing.callSign(),
        gate.identityIfAllowed(standing),
        standing.own() && at.hasUserBits() ? at.getUserBits() : null);
  }
}
