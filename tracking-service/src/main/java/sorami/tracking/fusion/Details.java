package sorami.tracking.fusion;

import sorami.core.geo.Offset;
import sorami.core.geo.Rounding;
import sorami.core.proto.Datum;
import sorami.core.proto.Estimate;
import sorami.core.proto.Position;

/** Makes a track's position of its estimate and of what its transmitters say besides. */
final class Details {
  private Details() {}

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
