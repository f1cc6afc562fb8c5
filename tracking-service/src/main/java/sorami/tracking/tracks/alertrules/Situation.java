package sorami.tracking.tracks.alertrules;

import java.util.Optional;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.proto.Alert;
import sorami.core.proto.Footing;
import sorami.core.proto.TrackState;
import sorami.maps.ground.Ground;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * All that a rule may look at.
 *
 * @param before its last confirmed state that the rules saw, so that a crossing is not missed
 * @param ground under the track
 * @param feedIsSteady fixes have been getting through, so silence is the aircraft's and not ours
 */
public record Situation(
    TrackState track,
    TrackState before,
    Registry registry,
    Traffic traffic,
    Optional<Ground> ground,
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
        && Tracks.isFlying(track)
        && Tracks.canFly(track, kind)
        && !(vouchedFor && Traffic.isCrewed(track, kind));
  }

  Band mslM(TrackState state) {
    return HeightBands.mslM(state, false, traffic.weather());
  }

  /** Of the track, or of its state before. */
  Band aglM(TrackState state) {
    Footing footing = state.getFooting();
    Optional<Ground> under =
        state.getTimeMs() != track.getTimeMs() && footing.hasTerrainMslM()
            ? Optional.of(new Ground(footing.getTerrainMslM(), 0))
            : ground;
    return HeightBands.aglM(state, mslM(state), under);
  }

  boolean isGroundSure() {
    return ground.filter(Ground::isSure).isPresent();
  }

  Alert.Builder alert() {
    return Alert.newBuilder().addParties(Finding.party(track));
  }
}
