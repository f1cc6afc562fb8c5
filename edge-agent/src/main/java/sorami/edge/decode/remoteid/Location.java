package sorami.edge.decode.remoteid;

import static sorami.edge.decode.remoteid.Bytes.u16;
import static sorami.edge.decode.remoteid.Bytes.u8;

import java.nio.ByteBuffer;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Positions;

/**
 * A Location message, with its "unknown" markers gone.
 *
 * @param tenths of a second since the UTC hour, or 0 if the sender gives no time
 */
record Location(Position position, int tenths) {
  private static final int TENTHS_PER_HOUR = 36_000;
  private static final int ON_GROUND = 1;
  private static final int AIRBORNE = 2;
  private static final int EMERGENCY = 3;
  private static final int HEIGHT_IS_OVER_GROUND = 4;
  private static final int UNKNOWN_CLIMB = 126;

  /** The 95% radius for each horizontal accuracy code from 1 on. */
  private static final double[] ACCURACY_M = {
    18_520, 7408, 3704, 1852, 926, 555.6, 185.2, 92.6, 30, 10, 3, 1
  };

  static Location of(ByteBuffer message) throws BadRecordException {
    Position.Builder position = Positions.at(message.getInt(5) / 1e7, message.getInt(9) / 1e7);
    int flags = u8(message, 1);
    if (flags >> 4 == ON_GROUND || flags >> 4 == AIRBORNE) {
      position.setOnGround(flags >> 4 == ON_GROUND);
    }
    position.setEmergency(flags >> 4 == EMERGENCY);
    int direction = u8(message, 2) + ((flags & 2) == 0 ? 0 : 180);
    if (u8(message, 2) <= 180) {
      position.setCourseDeg(direction % 360);
    }
    double speedMps = (flags & 1) == 0 ? u8(message, 3) * 0.25 : u8(message, 3) * 0.75 + 63.75;
    if (speedMps < 255) {
      position.setSpeedMps(speedMps);
    }
    if (Math.abs(message.get(4)) < UNKNOWN_CLIMB) {
      position.setClimbMps(message.get(4) * 0.5);
    }
    setHeights(position, message);
    int accuracy = u8(message, 19) & 15;
    if (accuracy >= 1 && accuracy <= ACCURACY_M.length) {
      position.setAccuracyM(ACCURACY_M[accuracy - 1]);
    }
    return new Location(
        position.build(), u16(message, 21) < TENTHS_PER_HOUR ? u16(message, 21) : 0);
  }

  private static void setHeights(Position.Builder position, ByteBuffer message) {
    int pressure = u16(message, 13);
    int geodetic = u16(message, 15);
    int height = u16(message, 17);
    if (geodetic != 0) {
      Positions.setEllipsoidHeight(position, altitudeM(geodetic));
      // A sender with no barometer may fill this in with one of its other heights, or with 0 m.
      if (pressure != 0 && pressure != geodetic && pressure != height && altitudeM(pressure) != 0) {
        position.setPressureAltM(altitudeM(pressure));
      }
    } else if (pressure != 0) {
      position.setAltMslM(altitudeM(pressure)).setDatum(Datum.PRESSURE);
    }
    if (height != 0 && (u8(message, 1) & HEIGHT_IS_OVER_GROUND) != 0) {
      position.setHeightAboveGroundM(altitudeM(height));
    } else if (height != 0) {
      position.setHeightAboveTakeoffM(altitudeM(height));
    }
  }

  private static double altitudeM(int coded) {
    return coded * 0.5 - 1000;
  }
}
