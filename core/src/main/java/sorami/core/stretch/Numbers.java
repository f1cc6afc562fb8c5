package sorami.core.stretch;

import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import sorami.core.aircraft.Scheme;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;

/** Turns a fix into the numbers that history keeps of it, and back. */
final class Numbers {
  private Numbers() {}

  /** A number that the fix lacks is left as it is, which costs nothing to store. */
  static void of(Fix fix, long[] numbers, ToLongFunction<String> texts) {
    Position at = fix.getPosition();
    numbers[Field.TIME.index()] = fix.getTimeMs();
    numbers[Field.LAT.index()] = Stretches.e7(at.getLat());
    numbers[Field.LON.index()] = Stretches.e7(at.getLon());
    put(numbers, Field.ALT, at.hasAltMslM(), bits(at.getAltMslM()));
    put(numbers, Field.SPEED, at.hasSpeedMps(), bits(at.getSpeedMps()));
    put(numbers, Field.COURSE, at.hasCourseDeg(), bits(at.getCourseDeg()));
    put(
        numbers,
        Field.ABOVE_TAKEOFF,
        at.hasHeightAboveTakeoffM(),
        bits(at.getHeightAboveTakeoffM()));
    put(numbers, Field.ABOVE_GROUND, at.hasHeightAboveGroundM(), bits(at.getHeightAboveGroundM()));
    put(numbers, Field.USER_BITS, at.hasUserBits(), at.getUserBits());
    put(numbers, Field.BATTERY, at.hasBatteryPercent(), at.getBatteryPercent());
    numbers[Field.FLAGS.index()] =
        Flag.HAS_ALT.when(at.hasAltMslM())
            | Flag.HAS_SPEED.when(at.hasSpeedMps())
            | Flag.HAS_COURSE.when(at.hasCourseDeg())
            | Flag.HAS_USER_BITS.when(at.hasUserBits())
            | Flag.HAS_ABOVE_TAKEOFF.when(at.hasHeightAboveTakeoffM())
            | Flag.HAS_ABOVE_GROUND.when(at.hasHeightAboveGroundM())
            | Flag.HAS_BATTERY.when(at.hasBatteryPercent())
            | Flag.HAS_ON_GROUND.when(at.hasOnGround())
            | Flag.ON_GROUND.when(at.getOnGround())
            | Flag.UNTIMED.when(fix.getUntimed())
            | Flag.TAKE_OFF.when(fix.getTakeOff())
            | Flag.OPENS_TRACK.when(fix.getOpensTrack())
            | Flag.EMERGENCY.when(at.getEmergency());
    numbers[Field.KIND.index()] = at.getKind();
    numbers[Field.DATUM.index()] = at.getDatumValue();
    numbers[Field.CLOCK_OFFSET.index()] = fix.getClockOffsetMs() / 1000;
    numbers[Field.NAME.index()] =
        at.hasRegistration()
            ? texts.applyAsLong(at.getRegistration())
            : at.hasCallSign() ? texts.applyAsLong(at.getCallSign()) : 0;
    numbers[Field.REJECTED.index()] =
        fix.getRejected().isEmpty() ? 0 : texts.applyAsLong(fix.getRejected());
  }

  static Fix toFix(String transmitter, long[] numbers, LongFunction<String> texts) {
    long flags = numbers[Field.FLAGS.index()];
    Position.Builder at =
        Position.newBuilder()
            .setLat(Stretches.degrees(numbers[Field.LAT.index()]))
            .setLon(Stretches.degrees(numbers[Field.LON.index()]))
            .setKind((int) numbers[Field.KIND.index()])
            .setDatumValue((int) numbers[Field.DATUM.index()])
            .setEmergency(Flag.EMERGENCY.isIn(flags));
    if (Flag.HAS_ALT.isIn(flags)) {
      at.setAltMslM(real(numbers, Field.ALT));
    }
    if (Flag.HAS_SPEED.isIn(flags)) {
      at.setSpeedMps(real(numbers, Field.SPEED));
    }
    if (Flag.HAS_COURSE.isIn(flags)) {
      at.setCourseDeg(real(numbers, Field.COURSE));
    }
    if (Flag.HAS_ABOVE_TAKEOFF.isIn(flags)) {
      at.setHeightAboveTakeoffM(real(numbers, Field.ABOVE_TAKEOFF));
    }
    if (Flag.HAS_ABOVE_GROUND.isIn(flags)) {
      at.setHeightAboveGroundM(real(numbers, Field.ABOVE_GROUND));
    }
    if (Flag.HAS_USER_BITS.isIn(flags)) {
      at.setUserBits((int) numbers[Field.USER_BITS.index()]);
    }
    if (Flag.HAS_BATTERY.isIn(flags)) {
      at.setBatteryPercent((int) numbers[Field.BATTERY.index()]);
    }
    if (Flag.HAS_ON_GROUND.isIn(flags)) {
      at.setOnGround(Flag.ON_GROUND.isIn(flags));
    }
    long name = numbers[Field.NAME.index()];
    if (name != 0 && Scheme.ICAO.includes(transmitter)) {
      at.setCallSign(texts.apply(name));
    } else if (name != 0) {
      at.setRegistration(texts.apply(name));
    }
    long rejected = numbers[Field.REJECTED.index()];
    Fix.Builder fix =
        Fix.newBuilder()
            .setTransmitter(transmitter)
            .setTimeMs(numbers[Field.TIME.index()])
            .setUntimed(Flag.UNTIMED.isIn(flags))
            .setRejected(rejected == 0 ? "" : texts.apply(rejected))
            .setTakeOff(Flag.TAKE_OFF.isIn(flags))
            .setOpensTrack(Flag.OPENS_TRACK.isIn(flags))
            .setPosition(at);
    long offsetS = numbers[Field.CLOCK_OFFSET.index()];
    return (offsetS == 0 ? fix : fix.setClockOffsetMs(offsetS * 1000)).build();
  }

  private static void put(long[] numbers, Field field, boolean present, long value) {
    if (present) {
      numbers[field.index()] = value;
    }
  }

  private static long bits(double value) {
    return Float.floatToIntBits((float) value);
  }

  private static double real(long[] numbers, Field field) {
    return Float.intBitsToFloat((int) numbers[field.index()]);
  }
}
