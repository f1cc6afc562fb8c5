package sorami.tracking.tracks.alertrules;

import java.util.Optional;
import java.util.OptionalDouble;
import sorami.core.proto.Datum;
import sorami.core.proto.Footing;
import sorami.core.proto.HeightSource;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.maps.ground.Ground;
import sorami.tracking.tracks.fusion.Heights;
import sorami.tracking.tracks.fusion.Tracks;

/** Where a track may be in height, given all that is not known. */
final class HeightBands {
  /** Above Japan's highest ground. */
  private static final double HIGHEST_DRONE_MSL_M = 4000;

  private static final double HIGHEST_DRONE_AGL_M = 1000;

  /** Of terrain, and of a height that a barometer measures from it. */
  private static final double RELATIVE_ERROR_M = 15;

  private static final long SOURCE_LIVE_MS = 10_000;

  private HeightBands() {}

  /** Above the sea. */
  static Band mslM(TrackState track, boolean crewed, Weather weather) {
    Position at = track.getPosition();
    OptionalDouble mslM = Heights.mslM(track);
    if (at.hasAltMslM() && at.getDatum() != Datum.PRESSURE) {
      // One of its two heights may have stuck.
      double outclimbedM = Heights.outclimbedM(track);
      Band band =
          new Band(0, outclimbedM > RELATIVE_ERROR_M ? outclimbedM : 0).plus(at.getAltMslM());
      for (HeightSource source : track.getEstimate().getHeightSourcesList()) {
        if (!source.getPressure() && track.getTimeMs() - source.getTimeMs() <= SOURCE_LIVE_MS) {
          band = band.hull(Band.at(at.getAltMslM() + source.getBiasM()));
        }
      }
      return band;
    }
    if (mslM.isPresent()) {
      return Band.at(mslM.getAsDouble()).widened(RELATIVE_ERROR_M);
    }
    if (at.hasAltMslM()) {
      return weather.mslM(at.getAltMslM(), Tracks.point(track));
    }
    if (crewed) {
      return Band.UNKNOWN;
    }
    Footing footing = track.getFooting();
    double claimedM = Heights.claimedM(track).orElse(0);
    return new Band(
        Math.max(footing.getTerrainMslM(), claimedM) - RELATIVE_ERROR_M,
        Math.max(0, claimedM)
            + (footing.hasTerrainMslM()
                ? footing.getTerrainMslM() + HIGHEST_DRONE_AGL_M
                : HIGHEST_DRONE_MSL_M));
  }

  /** Above the ground. With no tiles, that is at most as much as above the sea. */
  static Band aglM(TrackState track, Band mslM, Optional<Ground> ground) {
    Band band =
        ground
            .map(under -> mslM.plus(-under.mslM()).widened(under.isSure() ? 0 : under.errorM()))
            .orElse(new Band(0, mslM.highM()));
    return ground.isPresent() && Heights.mslM(track).isPresent()
        ? band
        : new Band(Math.max(band.lowM(), Heights.leastM(track)), band.highM());
  }
}
