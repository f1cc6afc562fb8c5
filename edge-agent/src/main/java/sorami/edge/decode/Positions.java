package sorami.edge.decode;

import sorami.core.geo.Geoid;
import sorami.core.geo.LatLon;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;

/** What every decoder does with a position. */
public final class Positions {
  public static final double METRES_PER_FOOT = 0.3048;
  public static final double MPS_PER_KNOT = 1852 / 3600.0;

  private Positions() {}

  /** Refuses the 0, 0 that means "no fix", and anything off the Earth. */
  public static Position.Builder at(double lat, double lon) throws BadRecordException {
    LatLon at = new LatLon(lat, lon);
    if (at.isNoFix()) {
      throw new BadRecordException(Fault.NO_FIX, "the sender has no GNSS fix");
    }
    if (!at.isOnEarth()) {
      throw new BadRecordException(Fault.BAD_VALUE, "the latitude or longitude is out of range");
    }
    return Position.newBuilder().setLat(lat).setLon(lon);
  }

  public static void setEllipsoidHeight(Position.Builder position, double heightM) {
    position
        .setAltMslM(heightM - Geoid.heightM(new LatLon(position.getLat(), position.getLon())))
        .setDatum(Datum.ELLIPSOID);
  }

  /** Hijacking, radio failure and distress. The code's four digits are read as a decimal. */
  public static boolean isEmergencySquawk(int code) {
    return code == 7500 || code == 7600 || code == 7700;
  }

  /** Keeps only what a call sign can hold. */
  public static void setCallSign(Position.Builder position, String broadcast) {
    String callSign = broadcast.replaceAll("[^A-Za-z0-9]", "");
    if (!callSign.isEmpty()) {
      position.setCallSign(callSign.substring(0, Math.min(callSign.length(), 16)));
    }
  }
}
