package sorami.tracking.tracks.alertrules;

import java.util.List;
import java.util.OptionalDouble;
import sorami.tracking.tracks.fusion.Heights;
import sorami.tracking.tracks.fusion.Tracks;

/** A drone is above the height limit. */
final class AltitudeRule implements AlertRule {
  private static final double MARGIN_M = 10;

  @Override
  public List<Finding> check(Situation now) {
    if (!now.isFlyingDrone()) {
      return List.of();
    }
    double limitM = now.limits().maxHeightM();
    OptionalDouble mslM = Heights.mslM(now.track());
    if (now.ground().isPresent() && mslM.isPresent()) {
      double heightM = mslM.getAsDouble() - now.ground().get().mslM();
      // Where its transmitters disagree, the lowest must be too high.
      boolean over = now.aglM(now.track()).lowM() > limitM;
      boolean fromTakeOff = !now.track().getPosition().hasAltMslM();
      return finding(
          now,
          heightM,
          fromTakeOff && now.isGroundSure() ? heightM > limitM : over,
          fromTakeOff || !now.isGroundSure());
    }
    return Heights.guess(now.track())
        .map(
            guess -> finding(now, guess.heightM(), guess.heightM() - guess.slopeM() > limitM, true))
        .orElse(List.of());
  }

  private static List<Finding> finding(
      Situation now, double heightM, boolean over, boolean estimated) {
    return heightM < now.limits().maxHeightM() - MARGIN_M
        ? List.of()
        : Finding.of(
            AlertType.ALTITUDE,
            over && Tracks.isConfirmed(now.track()),
            now.alert().setHeightAglM(heightM).setEstimated(estimated));
  }
}
