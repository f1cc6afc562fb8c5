package sorami.edge.decode.mavlink;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import sorami.core.aircraft.Kind;
import sorami.core.proto.Position;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Positions;

/** What one autopilot has said of itself so far. Field offsets are those of common.xml. */
final class Vehicle {
  private static final int NOT_AN_AUTOPILOT = 8;
  private static final int STATE_EMERGENCY = 6;
  private static final int MODE_SIMULATED = 32;
  private static final int MODE_ARMED = 128;
  private static final int GPS_FAILED = 1;
  private static final int FIX_2D = 2;
  private static final int FULL_CIRCLE = 36_000;

  /** Below this the velocity's direction is noise, and the heading stands in. */
  private static final double MOVING_MPS = 0.5;

  /** For each GNSS receiver that has reported, whether it has a fix. */
  private final Map<Integer, Boolean> receivers = new HashMap<>();

  private final Position.Builder details = Position.newBuilder();
  private int speaker = Integer.MAX_VALUE;
  private boolean armed;
  private boolean simulated;

  void heartbeat(ByteBuffer payload) {
    if (payload.get(5) != NOT_AN_AUTOPILOT) {
      details.setKind(kind(payload.get(4)).code()).setEmergency(payload.get(7) == STATE_EMERGENCY);
      mode(payload.get(6));
    } else if (details.getKind() == 0 && kind(payload.get(4)) == Kind.GROUND_STATION) {
      details.setKind(Kind.GROUND_STATION.code());
    }
  }

  /**
   * The autopilot has the lowest number. A companion computer or a gimbal may report a position
   * too.
   */
  boolean speaksThrough(int component) {
    speaker = Math.min(speaker, component);
    return speaker == component;
  }

  private void mode(int flags) {
    armed = (flags & MODE_ARMED) != 0;
    simulated = (flags & MODE_SIMULATED) != 0;
  }

  private static Kind kind(int type) {
    return switch (type) {
      case 1, 19, 20, 21, 22, 23, 24, 25 -> Kind.FIXED_WING;
      case 2, 13, 14, 15, 29, 35, 43 -> Kind.MULTIROTOR;
      case 3, 4 -> Kind.SINGLE_ROTOR;
      case 5, 6 -> Kind.GROUND_STATION;
      case 10, 11 -> Kind.VEHICLE;
      default -> Kind.UNKNOWN;
    };
  }

  void battery(int percent) {
    details.clearBatteryPercent();
    if (percent >= 0 && percent <= 100) {
      details.setBatteryPercent(percent);
    }
  }

  void gnss(int receiver, int fixType) {
    receivers.put(receiver, fixType >= FIX_2D);
  }

  boolean hasFix(int receiver) {
    return receivers.getOrDefault(receiver, false);
  }

  /**
   * GLOBAL_POSITION_INT. An autopilot that has lost GNSS goes on sending its last position, or a
   * drifting guess.
   */
  Position.Builder fused(ByteBuffer payload) throws BadRecordException {
    Position.Builder position =
        at(payload, 4, receivers.isEmpty() || receivers.containsValue(true));
    millimetres(payload, 12).ifPresent(position::setAltMslM);
    // Its home, from which this is measured, is set when it is armed.
    if (armed) {
      millimetres(payload, 16).ifPresent(position::setHeightAboveTakeoffM);
    }
    if (payload.getShort(24) != Short.MAX_VALUE) {
      position.setClimbMps(-payload.getShort(24) / 100.0);
    }
    double northMps = payload.getShort(20) / 100.0;
    double eastMps = payload.getShort(22) / 100.0;
    if (payload.getShort(20) != Short.MAX_VALUE && payload.getShort(22) != Short.MAX_VALUE) {
      position.setSpeedMps(Math.hypot(northMps, eastMps));
    }
    if (position.getSpeedMps() >= MOVING_MPS) {
      position.setCourseDeg((Math.toDegrees(Math.atan2(eastMps, northMps)) + 360) % 360);
    } else {
      course(position, payload.getChar(26));
    }
    return position;
  }

  /** GPS_RAW_INT and GPS2_RAW. A 2D fix has no height. */
  Position.Builder raw(ByteBuffer payload, int velocityAt, int fixType) throws BadRecordException {
    Position.Builder position = at(payload, 8, fixType >= FIX_2D);
    if (fixType > FIX_2D) {
      millimetres(payload, 16).ifPresent(position::setAltMslM);
    }
    if (payload.getChar(velocityAt) != Character.MAX_VALUE) {
      position.setSpeedMps(payload.getChar(velocityAt) / 100.0);
    }
    return course(position, payload.getChar(velocityAt + 2));
  }

  Position.Builder highLatency(ByteBuffer payload) throws BadRecordException {
    mode(payload.get(26));
    battery(payload.get(35));
    return course(at(payload, 4, payload.get(34) >= FIX_2D), payload.getChar(16))
        .setAltMslM(payload.getShort(20))
        .setSpeedMps(payload.get(31) & 0xFF)
        .setClimbMps(payload.get(32));
  }

  /** Its climb rate is the greatest since the last message, and so is left out. */
  Position.Builder highLatency2(ByteBuffer payload) throws BadRecordException {
    details.setKind(kind(payload.get(24)).code());
    battery(payload.get(38));
    return course(
            at(payload, 4, (payload.getChar(22) & GPS_FAILED) == 0), (payload.get(26) & 0xFF) * 200)
        .setAltMslM(payload.getShort(14))
        .setSpeedMps((payload.get(31) & 0xFF) / 5.0);
  }

  private Position.Builder at(ByteBuffer payload, int at, boolean hasFix)
      throws BadRecordException {
    if (simulated || !hasFix) {
      throw new BadRecordException(
          Fault.NO_FIX,
          simulated ? "the autopilot's sensors are simulated" : "the autopilot has no GNSS fix");
    }
    return Positions.at(payload.getInt(at) / 1e7, payload.getInt(at + 4) / 1e7)
        .mergeFrom(details.build());
  }

  private static OptionalDouble millimetres(ByteBuffer payload, int at) {
    return payload.getInt(at) == Integer.MAX_VALUE
        ? OptionalDouble.empty()
        : OptionalDouble.of(payload.getInt(at) / 1000.0);
  }

  private static Position.Builder course(Position.Builder position, int centidegrees) {
    return centidegrees <= FULL_CIRCLE
        ? position.setCourseDeg(centidegrees / 100.0 % 360)
        : position;
  }
}
