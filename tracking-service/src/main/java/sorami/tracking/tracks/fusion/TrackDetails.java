package sorami.tracking.tracks.fusion;

import java.util.OptionalLong;
import sorami.core.geo.Offset;
import sorami.core.geo.Rounding;
import sorami.core.proto.Datum;
import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;

/** Makes a track's position of its estimate and of what its transmitters say besides. */
public final class TrackDetails {
  /** Many times the gap at which any source repeats them. */
  private static final long CURRENT_MS = 30_000;

  /** Not every transmitter of an aircraft, nor every message of one, can tell of an emergency. */
  private static final long EMERGENCY_MS = 5000;

  private TrackDetails() {}

  /** The track's position, without the details that have stopped coming while its fixes went on. */
  public static Position current(TrackState track) {
    long oldestMs = track.getTimeMs() - CURRENT_MS;
    Position at = track.getPosition();
    if (!at.hasBatteryPercent()
        && !at.hasPilotLat()
        && !at.hasHeightAboveTakeoffM()
        && !at.hasHeightAboveGroundM()
        && (!at.hasUserBits() || track.getUserBitsMs() >= oldestMs)) {
      return at;
    }
    Position.Builder position = at.toBuilder();
    if (track.getBatteryMs() < oldestMs) {
      position.clearBatteryPercent();
    }
    if (track.getUserBitsMs() < oldestMs) {
      position.clearUserBits();
    }
    if (track.getPilotMs() < oldestMs) {
      position.clearPilotLat().clearPilotLon();
    }
    if (Heights.claimedM(track).isEmpty()) {
      position.clearHeightAboveTakeoffM().clearHeightAboveGroundM();
    }
    return position.build();
  }

  /** How far the clock of one of its transmitters is ahead, if its times are being corrected. */
  public static OptionalLong clockOffsetMs(TrackState track) {
    return track.getClockOffsetAtMs() >= track.getTimeMs() - CURRENT_MS
        ? OptionalLong.of(track.getClockOffsetMs())
        : OptionalLong.empty();
  }

  /** Takes from a fix what does not depend on its position being believed. */
  static TrackState.Builder noteHeard(TrackState.Builder track, Fix fix) {
    Position heard = fix.getPosition();
    if (heard.hasBatteryPercent()) {
      track.setBatteryMs(Math.max(track.getBatteryMs(), fix.getTimeMs()));
    }
    if (heard.hasUserBits()) {
      track.setUserBitsMs(Math.max(track.getUserBitsMs(), fix.getTimeMs()));
    }
    if (heard.hasPilotLat()) {
      track.setPilotMs(Math.max(track.getPilotMs(), fix.getTimeMs()));
    }
    if (heard.hasHeightAboveTakeoffM() || heard.hasHeightAboveGroundM()) {
      track.setClaimedHeightMs(Math.max(track.getClaimedHeightMs(), fix.getTimeMs()));
    }
    if (heard.getEmergency()) {
      track.setEmergencyMs(Math.max(track.getEmergencyMs(), fix.getTimeMs()));
    }
    if (fix.getClockOffsetMs() != 0) {
      track.setClockOffsetMs(fix.getClockOffsetMs()).setClockOffsetAtMs(fix.getTimeMs());
    }
    if (heard.hasPressureAltM() && heard.hasAltMslM()) {
      double offsetM = heard.getAltMslM() - heard.getPressureAltM();
      double share = fix.getTimeMs() - track.getPressureOffsetMs() > CURRENT_MS ? 1 : 0.2;
      track
          .setPressureOffsetM((float) (share * offsetM + (1 - share) * track.getPressureOffsetM()))
          .setPressureOffsetMs(fix.getTimeMs());
    }
    return track.setPosition(
        merged(track.getPosition(), heard)
            .setEmergency(
                Math.max(track.getTimeMs(), fix.getTimeMs()) - track.getEmergencyMs()
                    <= EMERGENCY_MS));
  }

  /** What one transmitter says stays known while another, which does not say it, is heard. */
  private static Position.Builder merged(Position known, Position heard) {
    Position.Builder news = heard.toBuilder();
    news.clearLat()
        .clearLon()
        .clearAltMslM()
        .clearDatum()
        .clearSpeedMps()
        .clearCourseDeg()
        .clearClimbMps()
        .clearAccuracyM()
        .clearPressureAltM()
        .clearOnGround();
    Position.Builder merged = known.toBuilder();
    if (heard.hasHeightAboveTakeoffM() || heard.hasHeightAboveGroundM()) {
      merged.clearHeightAboveTakeoffM().clearHeightAboveGroundM();
    }
    return merged.mergeFrom(news.build());
  }

  static Position fused(Position known, Estimate estimate, Position heard) {
    Position.Builder position =
        known.toBuilder().setLat(estimate.getLat()).setLon(estimate.getLon());
    position
        .clearAltMslM()
        .clearClimbMps()
        .setDatum(estimate.getPressureOnly() ? Datum.PRESSURE : Datum.SEA_LEVEL);
    if (estimate.hasAltMslM()) {
      position.setAltMslM(estimate.getAltMslM());
    }
    if (estimate.hasClimbMps()) {
      position.setClimbMps(estimate.getClimbMps());
    } else if (heard.hasClimbMps()) {
      position.setClimbMps(heard.getClimbMps());
    }
    Offset velocity = Motion.velocity(estimate);
    if (estimate.getHasVelocity()) {
      position.setSpeedMps(velocity.length());
    } else if (heard.hasSpeedMps()) {
      position.setSpeedMps(heard.getSpeedMps());
    }
    if (velocity.length() >= 1) {
      position.setCourseDeg(Rounding.measure(velocity.bearingDeg()) % 360);
    } else if (heard.hasCourseDeg()) {
      position.setCourseDeg(heard.getCourseDeg());
    }
    return position.build();
  }
}
