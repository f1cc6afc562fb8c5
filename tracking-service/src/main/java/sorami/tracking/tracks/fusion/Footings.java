package sorami.tracking.tracks.fusion;

import java.util.OptionalDouble;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;
import sorami.core.proto.Footing;
import sorami.core.proto.FootingOrBuilder;
import sorami.core.proto.Stay;
import sorami.core.proto.TrackStateOrBuilder;

/** Gathers what a track's path says of the ground under it. */
final class Footings {
  /** No ground is taken to rise more steeply than this from a point that an aircraft has passed. */
  static final double STEEPEST_GROUND = 1.5;

  /** A pause this long is as good a sign of the ground as any longer one. */
  static final long LONG_PAUSE_MS = 20_000;

  static final double NEAR_START_M = 30;
  static final double ROLLING_MPS = 4;

  static final double WALK_MPS = 1.8;
  private static final double PACE_SHARE = 0.15;
  private static final long SHORTEST_START_MS = 2000;
  private static final double HELD_M = 3;

  /** Nothing that cannot fly rises this far above the steepest ground. */
  static final double FLIES_M = 30;

  private Footings() {}

  /** Sets the level. It comes from a height above take-off where there is no other. */
  static Sighting sight(Footing.Builder footing, TrackStateOrBuilder track, Fix fix) {
    Estimate estimate = track.getEstimate();
    OptionalDouble claimedM = Heights.claimedM(track);
    OptionalDouble levelM = OptionalDouble.empty();
    double heardM = 0;
    if (estimate.hasAltMslM() || claimedM.isPresent()) {
      boolean relative = !estimate.hasAltMslM();
      double sourceM =
          relative ? claimedM.getAsDouble() : estimate.getAltMslM() - estimate.getLevelShiftM();
      if (footing.hasLevelM() && relative != footing.getRelative()) {
        footing.setLevelOffsetM((float) (sourceM - footing.getLevelM()));
      }
      footing.setRelative(relative).setLevelM((float) (sourceM - footing.getLevelOffsetM()));
      levelM = OptionalDouble.of(footing.getLevelM());
      if (!relative
          && claimedM.isPresent()
          && (!footing.hasZeroLevelM() || Math.abs(claimedM.getAsDouble()) <= HELD_M)) {
        footing.setZeroLevelM((float) (footing.getLevelM() - claimedM.getAsDouble()));
      }
      boolean taken = !relative && estimate.getAltTimeMs() == fix.getTimeMs();
      heardM =
          footing.getLevelM()
              + (taken
                  ? HeightSources.read(estimate, fix).orElse(estimate.getAltMslM())
                      - estimate.getAltMslM()
                  : 0);
    }
    return new Sighting(
        fix, Motion.point(estimate), Motion.velocity(estimate).length(), levelM, heardM);
  }

  /** Before it has flown, its best pause is where it starts from. */
  static void offerStart(Footing.Builder footing, Stay pause, Sighting now) {
    Stay start = footing.getStart();
    long neededMs = Math.max(SHORTEST_START_MS, Math.min(LONG_PAUSE_MS, Stays.lastedMs(start)));
    boolean sameGround =
        !footing.getMoved()
            || (!footing.getRanged()
                && excursionM(footing) < GroundSigns.EXCURSION_M
                && footing.hasStart()
                && Math.abs(pause.getLevelM() - start.getLevelM()) < now.hopHeightM() / 2);
    if (sameGround && Stays.lastedMs(pause) >= neededMs) {
      startAt(footing, pause);
    }
  }

  static void startAt(Footing.Builder footing, Stay pause) {
    footing.setStart(pause).clearStartTerrainMslM();
    boolean atTakeOff =
        footing.getRelative() && Math.abs(pause.getLevelM() + footing.getLevelOffsetM()) <= HELD_M;
    if (atTakeOff && footing.hasTerrainMslM()) {
      footing.setStartTerrainMslM(footing.getTerrainMslM());
    }
    if (!footing.getMoved() && pause.hasLevelM()) {
      footing.setLowest(pause).setLowPass(pause).setHighestM(pause.getLevelM());
    }
  }

  static void notePath(Footing.Builder footing, Sighting now) {
    if (footing.getMoved() && now.speedMps() > ROLLING_MPS) {
      footing.setRanged(true);
    }
    footing.setPaceMps(
        (float) (footing.getPaceMps() + PACE_SHARE * (now.speedMps() - footing.getPaceMps())));
    footing.setOutwalked(
        footing.getMoved() && (footing.getOutwalked() || footing.getPaceMps() > WALK_MPS));
    if (now.levelM().isEmpty()) {
      return;
    }
    double levelM = now.levelM().getAsDouble();
    if (!footing.hasLowest() || now.aboveM(footing.getLowest()) < 0) {
      footing.setLowest(Stays.begun(now));
    }
    if (!footing.hasHighestM() || levelM > footing.getHighestM()) {
      footing.setHighestM((float) levelM);
    }
    double clearM = clearanceM(footing, now.at());
    if (clearM <= 0) {
      footing.setLowPass(Stays.begun(now));
    } else if (clearM > FLIES_M && footing.getMoved()) {
      footing.setKindBelied(true);
    }
    if (footing.getHeldSinceMs() == 0 || Math.abs(levelM - footing.getHeldM()) > HELD_M) {
      footing.setHeldM((float) levelM).setHeldSinceMs(now.timeMs());
    }
  }

  /** How high it is at the least, if the ground is no steeper than ground can be. */
  static double clearanceM(FootingOrBuilder footing, LatLon at) {
    Stay pass = footing.getLowPass();
    return pass.hasLevelM()
        ? footing.getLevelM()
            - pass.getLevelM()
            - STEEPEST_GROUND * Offset.between(Stays.point(pass), at).length()
        : 0;
  }

  /** How far apart its highest and lowest levels have been since it last rested. */
  static double excursionM(FootingOrBuilder footing) {
    return footing.getLowest().hasLevelM()
        ? footing.getHighestM() - footing.getLowest().getLevelM()
        : 0;
  }
}
