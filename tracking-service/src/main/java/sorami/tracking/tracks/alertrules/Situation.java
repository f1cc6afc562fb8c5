package sorami.tracking.tracks.alertrules;

import java.util.Optional;
import java.util.OptionalDouble;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * All that a rule may look at.
 *
 * @param before where the track was when the rules last looked, so that a crossing is not missed
 * @param terrainMslM the ground under the track, by the elevation tiles
 * @param feedIsSteady fixes have been getting through, so silence is the aircraft's and not ours
 */
public record Situation(
    TrackState track,
    LatLon before,
    Registry registry,
    Traffic traffic,
    OptionalDouble terrainMslM,
    boolean feedIsSteady,
    AlertLimits limits,
    long nowMs) {

  Optional<Aircraft> aircraft() {
    return registry.aircraft(track.getSubject());
  }

  boolean isLive() {
    return !Tracks.isSilent(track, nowMs, limits.liveWindow());
  }

  /** Zones, the height limit and routes are rules for drones in the air. */
  boolean isFlyingDrone() {
    Kind kind = registry.kind(track);
    // Anyone can broadcast a crewed kind, so that alone exempts nobody.
    boolean vouchedFor =
        aircraft().map(known -> known.kind() != null).orElse(false)
            || Scheme.ICAO.includes(track.getTransmitter());
    return isLive()
        && !track.getLanded()
        && kind.flies()
        && !(vouchedFor && Traffic.isCrewed(track, kind));
  }

  /** Without tiles this is the height above the take-off, or above the lowest point heard. */
  double heightAglM() {
    return track.getPosition().getAltMslM() - terrainMslM.orElse(Tracks.takeOffMslM(track));
  }

  Alert.Builder alert() {
    return Alert.newBuilder().addParties(Finding.party(track));
  }
}
