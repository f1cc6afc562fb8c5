package sorami.tracking.tracks.fusion;

import java.util.OptionalDouble;
import sorami.core.proto.Contact;
import sorami.core.proto.Fix;
import sorami.core.proto.Footing;
import sorami.core.proto.Movement;
import sorami.core.proto.Stay;
import sorami.core.proto.TrackState;
import sorami.tracking.tracks.fusion.GroundSigns.Sign;
import sorami.tracking.tracks.fusion.Movements.Seen;

/**
 * Decides whether an aircraft is on the ground, and how well that is known. What it does outweighs
 * what it says, and in doubt one that has moved flies.
 */
final class GroundContact {
  /** A landed drone may be carried this far at a walk. */
  private static final double CARRIED_M = 100;

  private static final double TAXIING_MPS = 18;

  /** A landing comes down by at least this. */
  private static final double DESCENT_M = 5;

  /** A hover this long in one spot would outlast a battery. */
  private static final long STANDING_MS = 3_600_000;

  /** A pause this long near the ground is a rest, even if its height is a few metres off. */
  private static final long RESTING_MS = 30_000;

  /** After this long, its height on landing says less of the ground than its last pause. */
  private static final long DRIFTED_MS = 600_000;

  private final TrackState.Builder track;
  private final Footing.Builder footing;
  private final Movement.Builder movement;
  private final Sighting now;

  private GroundContact(TrackState.Builder track, Fix fix, OptionalDouble terrainMslM) {
    this.track = track;
    footing = track.getFooting().toBuilder().clearTerrainMslM();
    terrainMslM.ifPresent(mslM -> footing.setTerrainMslM((float) mslM));
    movement = track.getMovement().toBuilder();
    if (track.getContact() == Contact.UNSTATED && track.getJumpedMs() == 0) {
      // A track from a version that kept none of this goes on as it was.
      footing.setMoved(track.getHasFlown() && !track.getLanded());
    }
    now = Footings.sight(footing, track, fix);
  }

  static void update(TrackState.Builder track, Fix fix, OptionalDouble terrainMslM) {
    new GroundContact(track, fix, terrainMslM).update();
  }

  private void update() {
    // The pause as it was, since this fix may be the first of a take-off.
    Footings.offerStart(footing, movement.getPause(), now);
    Seen seen = Movements.update(movement, now);
    GroundFlag flag = GroundFlag.update(footing, now.fix());
    GroundSigns signs = new GroundSigns(track, footing, movement.build(), now);
    if (flag == GroundFlag.ON_GROUND && isClearlyUp(signs)) {
      footing.setFlagBelied(true);
      flag = GroundFlag.NONE;
    }
    if (!footing.getMoved() && hasLeft(seen, flag, signs)) {
      footing
          .setMoved(true)
          .setMovedMs(now.timeMs())
          .setFlagBelied(footing.getFlagBelied() || flag == GroundFlag.ON_GROUND);
      flag = flag == GroundFlag.ON_GROUND ? GroundFlag.NONE : flag;
    }
    Footings.notePath(footing, now);
    if (footing.getMoved()) {
      signs
          .overGroundM()
          .ifPresent(overM -> footing.setSunkM((float) Math.max(footing.getSunkM(), -overM)));
    }
    decide(flag, signs);
    track
        .setFooting(footing.setStillMs(Math.max(0, Stays.lastedMs(movement.getSpot()))))
        .setMovement(movement);
  }

  /** It has climbed and not come down, or has from the first said both that it is up and down. */
  private boolean isClearlyUp(GroundSigns signs) {
    if (footing.hasTerrainMslM()
        && signs.overGroundM().orElse(Double.NaN) < GroundSigns.EXCURSION_M) {
      return false;
    }
    if (!footing.getMoved()) {
      return !footing.getFlagWorks() && !footing.getGrounded() && signs.claimsHeight();
    }
    return Footings.clearanceM(footing, now.at()) > Footings.FLIES_M
        || (now.aboveM(footing.getLowest()) > GroundSigns.EXCURSION_M
            && now.heardLevelM() > footing.getHighestM() - DESCENT_M);
  }

  private boolean hasLeft(Seen seen, GroundFlag flag, GroundSigns signs) {
    if (seen == Seen.CLIMB_OR_DESCENT) {
      return true;
    }
    if (!footing.getGrounded()) {
      return seen == Seen.TRAVEL || track.getFrozenMs() > 0;
    }
    if (flag == GroundFlag.ON_GROUND) {
      return seen == Seen.TRAVEL && !mayBeRolling(signs);
    }
    boolean onGround =
        footing.hasTerrainMslM()
            ? signs.overGroundM().orElse(0) <= GroundSigns.ON_TERRAIN_M
            : now.aboveM(footing.getRest()) <= GroundSigns.ON_TERRAIN_M;
    boolean carried =
        onGround
            && now.speedMps() <= GroundSigns.SLOW_MPS
            && now.awayM(footing.getRest()) <= CARRIED_M;
    return (seen == Seen.TRAVEL && !carried) || (!onGround && signs.isAloft());
  }

  private boolean mayBeRolling(GroundSigns signs) {
    return (footing.hasTerrainMslM()
            && signs.overGroundM().orElse(Double.NaN) < GroundSigns.EXCURSION_M)
        || (isSlowEnoughToLand()
            && (Tracks.saysCrewed(now.fix()) || now.awayM(footing.getRest()) <= CARRIED_M));
  }

  private boolean isSlowEnoughToLand() {
    return now.speedMps() <= (Tracks.saysCrewed(now.fix()) ? TAXIING_MPS : Footings.ROLLING_MPS);
  }

  private void decide(GroundFlag flag, GroundSigns signs) {

    if (flag == GroundFlag.ON_GROUND) {
      if (footing.getMoved() && !isSlowEnoughToLand()) {
        set(Contact.FLYING, false);
      } else {
        rest(Contact.DOWN, true);
      }
      return;
    }
    Sign sign = signs.sign();
    boolean measured =
        footing.hasTerrainMslM()
            ? sign == Sign.SURE
            : sign != Sign.NONE
                && Heights.claimedM(track).orElse(Double.NaN) <= GroundSigns.SHOWN_RETURN_M;
    if (measured && footing.getMoved() && flag != GroundFlag.NONE) {
      footing.setFlagStood(true);
    }
    if (flag == GroundFlag.AIRBORNE) {
      // Some say so as soon as their motors turn, which is no movement.
      footing.setGrounded(false);
      set(Contact.FLYING, false);
      return;
    }
    boolean unopposed = flag == GroundFlag.NONE;
    if (sign == Sign.SURE && unopposed) {
      rest(Contact.DOWN, true);
    } else if (footing.getGrounded() && !footing.getMoved()) {
      stayDown(unopposed);
    } else if (sign.compareTo(Sign.LIKELY) >= 0
        || (sign == Sign.NEAR && Stays.lastedMs(movement.getPause()) >= RESTING_MS)
        || (Stays.lastedMs(movement.getSpot()) >= STANDING_MS
            && !signs.isAloft()
            && (footing.getMoved() || !unopposed))) {
      rest(Contact.PROBABLY_DOWN, unopposed && sign != Sign.NEAR);
    } else if (sign == Sign.NEAR) {
      set(Contact.PROBABLY_DOWN, false);
    } else {
      if (wasDrift()) {
        footing.setMoved(false);
      }
      boolean flying =
          footing.getMoved() || track.getPosition().getEmergency() || !unopposed || signs.isAloft();
      set(flying ? Contact.FLYING : Contact.UNMOVED, false);
    }
  }

  /** It has not been seen to leave the ground, but a hover just above it is no landing. */
  private void stayDown(boolean unopposed) {
    Stay rest = footing.getRest();
    Stay ground = now.timeMs() - rest.getUntilMs() > DRIFTED_MS ? footing.getStart() : rest;
    // One fix is noisier than a pause, and is given a metre more.
    double aboveM =
        Movements.isPaused(movement) && ground.hasLevelM()
            ? movement.getPause().getLevelM() - ground.getLevelM()
            : now.aboveM(ground) - 1;
    boolean level = aboveM <= GroundSigns.SHOWN_RETURN_M && unopposed;
    set(
        level && track.getContact() == Contact.DOWN ? Contact.DOWN : Contact.PROBABLY_DOWN,
        level && (track.getLanded() || Movements.isPaused(movement)));
  }

  /** It is back where it stood, and never went further than a receiver's error can take it. */
  private boolean wasDrift() {
    Stay start = footing.getStart();
    return footing.getMoved()
        && !footing.getRanged()
        && footing.hasStart()
        && start.getUntilMs() < movement.getLeft().getUntilMs() + Movements.SETTLED_MS
        && Footings.excursionM(footing) < GroundSigns.EXCURSION_M
        && Movements.isPaused(movement)
        && now.awayM(start) < now.hopLengthM()
        && Math.abs(now.aboveM(start)) < now.hopHeightM() / 2;
  }

  private void rest(Contact contact, boolean landed) {
    if (footing.getMoved() || !footing.getGrounded()) {
      footing.setMoved(false).setRanged(false).setGrounded(true).setRest(movement.getPause());
      if (contact != Contact.DOWN
          && footing.getStart().hasLevelM()
          && now.awayM(footing.getStart()) <= Footings.NEAR_START_M) {
        footing
            .getRestBuilder()
            .setLevelM(Math.min(footing.getStart().getLevelM(), movement.getPause().getLevelM()));
      }
      Footings.startAt(footing, movement.getPause());
      movement.clearBase().setHops(0).setSpot(movement.getPause());
    }
    set(contact, landed);
  }

  private void set(Contact contact, boolean landed) {
    track.setContact(contact).setLanded(landed);
  }
}
