package sorami.edge.decode.remoteid;

import static sorami.edge.decode.remoteid.Bytes.u16;
import static sorami.edge.decode.remoteid.Bytes.u8;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Positions;

/**
 * A Location message, with its "unknown" markers gone.
 *
 * @param tenths of a second since the UTC hour, or 0 if the sender gives no time
 */
public record Location(Position position, int tenths) {
  private static final int HEIGHT_IS_OVER_GROUND = 4;

  /** From the 25 bytes that are broadcast. */
  static Location of(ByteBuffer message) throws BadRecordException {
    int flags = u8(message, 1);
    return new Builder(message.getInt(5) / 1e7, message.getInt(9) / 1e7, impossible -> {})
        .status(flags >> 4)
        .motion(
            u8(message, 2) > 180 ? Double.NaN : u8(message, 2) + ((flags & 2) == 0 ? 0 : 180),
            (flags & 1) == 0 ? u8(message, 3) * 0.25 : u8(message, 3) * 0.75 + 63.75,
            message.get(4) * 0.5)
        .heights(
            altitudeM(message, 13),
            altitudeM(message, 15),
            altitudeM(message, 17),
            (flags & HEIGHT_IS_OVER_GROUND) != 0)
        .accuracy(u8(message, 19) & 15)
        .at(u16(message, 21) / 10.0);
  }

  private static double altitudeM(ByteBuffer message, int at) {
    return u16(message, at) * 0.5 - 1000;
  }

  /** Takes values in metres, seconds and degrees. The standard's markers and NaN mean unknown. */
  public static final class Builder {
    private static final int TENTHS_PER_HOUR = 36_000;
    private static final int ON_GROUND = 1;
    private static final int AIRBORNE = 2;
    private static final int EMERGENCY = 3;

    /** The 95% radius for each horizontal accuracy code from 1 on. */
    private static final double[] ACCURACY_M = {
      18_520, 7408, 3704, 1852, 926, 555.6, 185.2, 92.6, 30, 10, 3, 1
    };

    private final Position.Builder position;
    private final Consumer<String> impossible;

    /** An impossible value is described to the consumer, and stays unknown. */
    public Builder(double lat, double lon, Consumer<String> impossible) throws BadRecordException {
      this.impossible = impossible;
      boolean unknown = lat == 0 || lon == 0;
      position = unknown ? Positions.at(0, 0) : Positions.at(lat, lon);
    }

    public Builder status(int status) {
      if (status == ON_GROUND || status == AIRBORNE) {
        position.setOnGround(status == ON_GROUND);
      }
      position.setEmergency(status == EMERGENCY);
      return this;
    }

    public Builder motion(double directionDeg, double speedMps, double climbMps) {
      check("direction", directionDeg, 0, 361);
      check("speed", speedMps, 0, 255);
      check("climb", climbMps, -64, 64);
      if (directionDeg >= 0 && directionDeg <= 360) {
        position.setCourseDeg(directionDeg % 360);
      }
      if (speedMps >= 0 && speedMps < 255) {
        position.setSpeedMps(speedMps);
      }
      if (Math.abs(climbMps) < 63) {
        position.setClimbMps(climbMps);
      }
      return this;
    }

    public Builder heights(double pressureM, double geodeticM, double heightM, boolean overGround) {
      DoubleStream.of(pressureM, geodeticM, heightM)
          .forEach(metres -> check("height", metres, -1000, 31_767.5));
      if (isKnown(geodeticM)) {
        Positions.setEllipsoidHeight(position, geodeticM);
        // A sender with no barometer may fill this in with one of its other heights, or with 0 m.
        if (isKnown(pressureM)
            && pressureM != geodeticM
            && pressureM != heightM
            && pressureM != 0) {
          position.setPressureAltM(pressureM);
        }
      } else if (isKnown(pressureM)) {
        position.setAltMslM(pressureM).setDatum(Datum.PRESSURE);
      }
      if (isKnown(heightM) && overGround) {
        position.setHeightAboveGroundM(heightM);
      } else if (isKnown(heightM)) {
        position.setHeightAboveTakeoffM(heightM);
      }
      return this;
    }

    private void check(String field, double value, double least, double most) {
      if (value < least || value > most) {
        impossible.accept("a " + field + " cannot be " + (float) value);
      }
    }

    /** The top of the range is a field with all its bits set. */
    private static boolean isKnown(double metres) {
      return metres > -1000 && metres < 31_767.5;
    }

    public Builder accuracy(int code) {
      return code >= 1 && code <= ACCURACY_M.length ? accuracyM(ACCURACY_M[code - 1]) : this;
    }

    public Builder accuracyM(double metres) {
      if (metres > 0 && metres <= ACCURACY_M[0]) {
        position.setAccuracyM(metres);
      }
      return this;
    }

    public Location at(double secondsOfHour) {
      long tenths = Math.round(secondsOfHour * 10);
      return new Location(
          position.build(), tenths > 0 && tenths < TENTHS_PER_HOUR ? (int) tenths : 0);
    }
  }
}
