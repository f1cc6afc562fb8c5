package sorami.edge.decode.mavlink;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.fix.Fixes;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Positions;

/** What one autopilot has said of itself so far. Field offsets are those of common.xml. */
final class Vehicle {
  private static final int NOT_AN_AUTOPILOT = 8;
  private static final int STATE_EMERGENCY = 6;
  private static final int MODE_ARMED = 128;
  private static final int UNKNOWN_HEADING = 65_535;

  /** Below this the velocity's direction is noise, and the heading stands in. */
  private static final double MOVING_MPS = 0.5;

  /** Telemetry may overtake itself by a little; a larger step back is a reboot. */
  private static final long REBOOT_MS = 5000;

  private static final int FIX_2D = 2;

  /** For each GNSS receiver that has reported, whether it has a fix. */
  private final Map<Integer, Boolean> receivers = new HashMap<>();

  private final Position.Builder details = Position.newBuilder();
  private @Nullable Long bootedAtMs;
  private long uptimeMs;
  private boolean armed;

  void heartbeat(ByteBuffer payload) {
    if (payload.get(5) != NOT_AN_AUTOPILOT) {
      Kind kind =
          switch (payload.get(4)) {
            case 1, 19, 20, 21, 22, 23, 24, 25 -> Kind.FIXED_WING;
            case 2, 13, 14, 15, 29, 35, 43 -> Kind.MULTIROTOR;
            case 3, 4 -> Kind.SINGLE_ROTOR;
            case 5, 6 -> Kind.GROUND_STATION;
            case 10, 11 -> Kind.VEHICLE;
            default -> Kind.UNKNOWN;
          };
      details.setKind(kind.code()).setEmergency(payload.get(7) == STATE_EMERGENCY);
      armed = (payload.get(6) & MODE_ARMED) != 0;
    }
  }

  void status(ByteBuffer payload) {
    int percent = payload.get(30);
    details.clearBatteryPercent();
    if (percent >= 0 && percent <= 100) {
      details.setBatteryPercent(percent);
    }
  }

  void systemTime(ByteBuffer payload) {
    long gnssMs = payload.getLong(0) / 1000;
    advanceTo(payload.getInt(8));
    bootedAtMs = gnssMs > Fixes.EARLIEST_MS ? gnssMs - uptimeMs : null;
  }

  void gnss(int receiver, int fixType) {
    receivers.put(receiver, fixType >= FIX_2D);
  }

  /** An autopilot that has lost GNSS goes on sending its last position, or a drifting guess. */
  Reception.Builder position(ByteBuffer payload) throws BadRecordException {
    advanceTo(payload.getInt(0));
    if (!receivers.isEmpty() && !receivers.containsValue(true)) {
      throw new BadRecordException(Fault.NO_FIX, "the autopilot has no GNSS fix");
    }
    double northMps = payload.getShort(20) / 100.0;
    double eastMps = payload.getShort(22) / 100.0;
    Position.Builder position =
        Positions.at(payload.getInt(4) / 1e7, payload.getInt(8) / 1e7)
            .mergeFrom(details.build())
            .setAltMslM(payload.getInt(12) / 1000.0)
            .setSpeedMps(Math.hypot(northMps, eastMps))
            .setClimbMps(-payload.getShort(24) / 100.0);
    // Its home, from which this is measured, is set when it is armed.
    if (armed) {
      position.setHeightAboveTakeoffM(payload.getInt(16) / 1000.0);
    }
    if (position.getSpeedMps() >= MOVING_MPS) {
      position.setCourseDeg((Math.toDegrees(Math.atan2(eastMps, northMps)) + 360) % 360);
    } else if (payload.getChar(26) != UNKNOWN_HEADING) {
      position.setCourseDeg(payload.getChar(26) / 100.0 % 360);
    }
    Reception.Builder reception = Reception.newBuilder().setPosition(position);
    return bootedAtMs == null ? reception : reception.setEpochMs(bootedAtMs + uptimeMs);
  }

  private void advanceTo(int timeBootMs) {
    if (Integer.toUnsignedLong(timeBootMs) < uptimeMs - REBOOT_MS) {
      bootedAtMs = null;
    }
    uptimeMs = Integer.toUnsignedLong(timeBootMs);
  }
}
