package sorami.tracking.tracks.fusion;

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

  private TrackDetails() {}

  /** The track's position, without the details that have stopped coming while its fixes went on. */
  public static Position current(TrackState track) {
    long oldestMs = track.getTimeMs() - CURRENT_MS;
    Position.Builder position = track.getPosition().toBuilder();
    if (track.getBatteryMs() < oldestMs) {
      position.clearBatteryPercent();
    }
    if (track.getUserBitsMs() < oldestMs) {
      position.clearUserBits();
    }
    if (track.getPilotMs() < oldestMs) {
      position.clearPilotLat().clearPilotLon();
    }
    return position.build();
  }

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
    return track;
  }

  /** What one transmitter says stays known while another, which does not say it, is heard. */
  static Position merged(Position known, Position heard) {
    Position.Builder news = heard.toBuilder();
    news.clearLat()
        .clearLon()
        .clearAltMslM()
        .clearDatum()
        .clearSpeedMps()
        .clearCourseDeg()
        .clearClimbMps()
        .clearAccuracyM()
        .clearOnGround();
    return known.toBuilder().mergeFrom(news.build()).build();
  }

  static Position fused(Position known, Estimate estimate, Position heard) {
    Position.Builder position =
        merged(known, heard).toBuilder().setLat(estimate.getLat()).setLon(estimate.getLon());
    position
        .clearAltMslM()
        .clearClimbMps()
        .setDatum(estimate.getPressureOnly() ? Datum.PRESSURE : Datum.SEA_LEVEL);
    if (estimate.hasAltMslM()) {
      position.setAltMslM(estimate.getAltMslM());
    }
    if (estimate.hasClimbMps()) {
      position.setClimbMps(estimate.getClimbMps());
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
