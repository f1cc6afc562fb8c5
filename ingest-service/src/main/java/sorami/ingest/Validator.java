package sorami.ingest;

import static sorami.ingest.RejectedException.unless;

import sorami.core.aircraft.SensorIds;
import sorami.core.aircraft.Transmitters;
import sorami.core.fix.FixTimes;
import sorami.core.fix.Fixes;
import sorami.core.fix.TransmitterClock;
import sorami.core.geo.LatLon;
import sorami.core.proto.Arrival;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.core.proto.StationPlace;
import sorami.core.proto.Uplink;

/** Makes a fix of a reception whose station is known, or says what is wrong with it. */
final class Validator {
  private static final long MAX_FUTURE_MS = 2000;

  private static final long CLOCKS_AGREE_MS = 3000;

  /** Far beyond any wrong clock, and small enough that no sum of such times overflows. */
  private static final long MAX_CLOCK_MS = 1L << 48;

  private Validator() {}

  static Fix fix(String station, String kafkaKey, Uplink uplink, long appendedAtMs)
      throws RejectedException {
    Reception reception = uplink.getReception();
    String transmitter = reception.getTransmitter();
    unless(Transmitters.isValid(transmitter), RejectReason.BAD_TRANSMITTER);
    unless(transmitter.equals(kafkaKey), RejectReason.WRONG_KAFKA_KEY);
    unless(Transmitters.mayBeReportedBy(transmitter, station), RejectReason.FOREIGN_TRANSMITTER);
    LatLon at = LatLon.of(reception.getPosition());
    unless(at.isOnEarth() && !at.isNoFix(), RejectReason.BAD_POSITION);
    unless(isPlausible(reception), RejectReason.BAD_VALUE);

    unless(
        isClock(uplink.getSentAtMs()) && isClock(reception.getHeardAtMs()), RejectReason.BAD_TIME);
    unless(
        isClock(uplink.getKnownSkewMs())
            && within(reception.getMsOfUtcHour(), 0, FixTimes.HOUR_MS - 1),
        RejectReason.BAD_TIME);
    unless(within(reception.getMsOfUtcDay(), 0, FixTimes.DAY_MS - 1), RejectReason.BAD_TIME);
    long skewMs = skewMs(uplink, appendedAtMs);
    long statedMs = FixTimes.timeMs(reception, skewMs);
    long aheadMs =
        reception.getImported()
            ? fileOffsetMs(reception)
            : FixTimes.rolloverMs(statedMs, reception.getHeardAtMs() - skewMs);
    long timeMs = statedMs - aheadMs;
    unless(timeMs >= Fixes.EARLIEST_MS, RejectReason.BAD_TIME);

    Hearing.Builder hearing = Hearing.newBuilder().setStation(station).setArrival(Arrival.LIVE);
    StationPlace place = reception.getStationPlace();
    if (reception.hasStationPlace() && new LatLon(place.getLat(), place.getLon()).isOnEarth()) {
      hearing.setPlace(StationPlace.newBuilder().setLat(place.getLat()).setLon(place.getLon()));
    }
    if (SensorIds.isValid(reception.getSensor())) {
      hearing.setSensor(reception.getSensor());
    }
    if (reception.hasRssiDbm()) {
      hearing.setRssiDbm(reception.getRssiDbm());
    }
    if (reception.hasHops()) {
      hearing.setHops(reception.getHops());
    }
    Fix.Builder fix =
        Fix.newBuilder()
            .setTransmitter(transmitter)
            .setTimeMs(timeMs)
            .setUntimed(FixTimes.isUntimed(reception))
            .setPosition(withoutWildHeights(reception.getPosition()))
            .setHearing(hearing);
    return (aheadMs == 0 ? fix : fix.setClockOffsetMs(aheadMs)).build();
  }

  /**
   * A file teaches no clock, so the agent's finding stands if it is one that could have been
   * learnt.
   */
  private static long fileOffsetMs(Reception reception) {
    return within(reception.getClockOffsetMs(), 0, TransmitterClock.REACH_MS)
        ? reception.getClockOffsetMs()
        : 0;
  }

  /** For a fix whose transmitter's clock has been corrected. */
  static void refuseFuture(Fix fix, Reception reception, long appendedAtMs)
      throws RejectedException {
    unless(
        fix.getTimeMs() <= appendedAtMs + MAX_FUTURE_MS
            || isServerBehind(reception, fix.getTimeMs(), appendedAtMs),
        RejectReason.FUTURE);
  }

  private static Position withoutWildHeights(Position position) {
    return isHeight(position.getHeightAboveTakeoffM())
            && isHeight(position.getHeightAboveGroundM())
            && isHeight(position.getPressureAltM())
        ? position
        : position.toBuilder()
            .clearHeightAboveTakeoffM()
            .clearHeightAboveGroundM()
            .clearPressureAltM()
            .build();
  }

  private static boolean isHeight(double metres) {
    return within(metres, -1200, 32_767);
  }

  /**
   * Whether an aircraft's GNSS time and the station's own clock agree against the server's. Such a
   * fix cannot be shown as live, but history keeps it.
   */
  private static boolean isServerBehind(Reception reception, long timeMs, long appendedAtMs) {
    return (reception.hasMsOfUtcDay() || reception.hasMsOfUtcHour())
        && !reception.getImported()
        && Math.abs(reception.getHeardAtMs() - timeMs) <= CLOCKS_AGREE_MS
        && reception.getHeardAtMs() > appendedAtMs + MAX_FUTURE_MS
        && timeMs - appendedAtMs <= FixTimes.DAY_MS / 2;
  }

  /** How far the station's clock is ahead of the broker's. */
  static long skewMs(Uplink uplink, long appendedAtMs) {
    return uplink.hasKnownSkewMs() ? uplink.getKnownSkewMs() : uplink.getSentAtMs() - appendedAtMs;
  }

  /** An absent value reads as 0, which passes. */
  private static boolean isPlausible(Reception reception) {
    Position position = reception.getPosition();
    return isHeight(position.getAltMslM())
        && within(position.getClimbMps(), -400, 400)
        && within(position.getAccuracyM(), 0, 20_000)
        && within(position.getBatteryPercent(), 0, 100)
        && new LatLon(position.getPilotLat(), position.getPilotLon()).isOnEarth()
        && isName(position.getCallSign())
        && isName(position.getRegistration())
        && within(position.getSpeedMps(), 0, 1000)
        && within(position.getCourseDeg(), 0, 360)
        && within(position.getKind(), 0, 255)
        && within(position.getUserBits(), 0, (1 << 24) - 1)
        && within(reception.getRssiDbm(), -255, 127)
        && within(reception.getHops(), 0, 15);
  }

  private static boolean isName(String text) {
    return text.length() <= 40 && text.chars().allMatch(c -> c > ' ' && c <= '~');
  }

  private static boolean isClock(long ms) {
    return ms > -MAX_CLOCK_MS && ms < MAX_CLOCK_MS;
  }

  /** False for NaN. */
  private static boolean within(double value, double min, double max) {
    return value >= min && value <= max;
  }
}
