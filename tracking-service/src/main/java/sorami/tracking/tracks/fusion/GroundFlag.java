package sorami.tracking.tracks.fusion;

import sorami.core.proto.Fix;
import sorami.core.proto.Footing;
import sorami.core.proto.Position;

/** What an aircraft's transmitters say of being on the ground, as far as that can be believed. */
enum GroundFlag {
  NONE,
  ON_GROUND,
  AIRBORNE,
  /** It has said nothing else, even while it stood for long, so it may say so always. */
  ALWAYS_AIRBORNE;

  private static final long KEPT_MS = 5000;

  static GroundFlag update(Footing.Builder footing, Fix fix) {
    Position at = fix.getPosition();
    if (at.hasOnGround()) {
      if (footing.getSaidMs() > 0 && at.getOnGround() != footing.getSaysOnGround()) {
        footing.setFlagWorks(true).setFlagBelied(false);
      }
      footing.setSaysOnGround(at.getOnGround()).setSaidMs(fix.getTimeMs());
    }
    if (fix.getTimeMs() - footing.getSaidMs() > KEPT_MS || footing.getFlagBelied()) {
      return NONE;
    }
    if (footing.getSaysOnGround()) {
      return ON_GROUND;
    }
    if (Stays.lastedMs(footing.getStart()) >= Footings.LONG_PAUSE_MS) {
      footing.setFlagStood(true);
    }
    return !footing.getFlagWorks() && footing.getFlagStood() ? ALWAYS_AIRBORNE : AIRBORNE;
  }
}
