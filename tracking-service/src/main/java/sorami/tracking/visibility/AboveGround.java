package sorami.tracking.visibility;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.maps.ground.Ground;
import sorami.tracking.tracks.fusion.Heights;
import sorami.tracking.tracks.fusion.TrackDetails;

/**
 * A height above the ground, as far as a viewer may know it. Terrain is public, so a height that
 * follows from it and from a height above the sea tells nothing new. One that goes by the take-off
 * point would give away the height of that point.
 */
record AboveGround(
    @Nullable Double heightM, @Nullable Boolean estimated, @Nullable Double groundMslM) {
  /** Lower than this above where it was first heard, a drone may be at any height. */
  private static final double CLIMBED_M = 5;

  /** Further under the ground than this, the height or the terrain is wrong. */
  private static final double BURIED_M = 15;

  /**
   * Of a live track.
   *
   * @param fromTakeOff whether the viewer may be given an estimate that goes by the take-off point
   */
  static AboveGround of(TrackState track, Optional<Ground> ground, boolean fromTakeOff) {
    Position at = TrackDetails.current(track);
    OptionalDouble mslM = Heights.mslM(track);
    if (fromTakeOff && !at.hasAltMslM() && mslM.isPresent() && ground.isPresent()) {
      return estimate(mslM.getAsDouble() - ground.get().mslM(), ground);
    }
    AboveGround told = of(at, ground, fromTakeOff);
    return told.heightM != null || !fromTakeOff || !track.getFooting().hasStart()
        ? told
        : Heights.guess(track)
            .map(Heights.Guess::heightM)
            .filter(heightM -> heightM > CLIMBED_M)
            .map(heightM -> estimate(heightM, ground))
            .orElse(told);
  }

  /** Of one fix. */
  static AboveGround of(Position at, Optional<Ground> ground, boolean fromTakeOff) {
    if (at.hasAltMslM() && ground.isPresent()) {
      return of(
          at.getAltMslM() - ground.get().mslM(),
          !ground.get().isSure()
              || at.getDatum() == Datum.PRESSURE
              || at.getAltMslM() < ground.get().mslM() - BURIED_M,
          ground);
    }
    boolean told = fromTakeOff || !at.hasAltMslM();
    if (told && at.hasHeightAboveGroundM()) {
      return estimate(at.getHeightAboveGroundM(), ground);
    }
    return told && at.hasHeightAboveTakeoffM()
        ? estimate(at.getHeightAboveTakeoffM(), ground)
        : new AboveGround(null, null, mslM(ground));
  }

  private static AboveGround estimate(double heightM, Optional<Ground> ground) {
    return of(heightM, true, ground);
  }

  private static AboveGround of(double heightM, boolean estimated, Optional<Ground> ground) {
    return new AboveGround(tenths(heightM), estimated ? Boolean.TRUE : null, mslM(ground));
  }

  private static @Nullable Double mslM(Optional<Ground> ground) {
    return ground.map(under -> tenths(under.mslM())).orElse(null);
  }

  private static double tenths(double metres) {
    return Math.round(metres * 10) / 10.0;
  }
}
