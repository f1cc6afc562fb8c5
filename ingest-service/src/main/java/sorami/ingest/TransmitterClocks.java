package sorami.ingest;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sorami.core.fix.TransmitterClock;
import sorami.core.proto.Fix;
import sorami.core.proto.Reception;
import sorami.core.proto.Uplink;

/** The clocks of the transmitters on one partition of one topic. They are kept in no store. */
final class TransmitterClocks {
  private static final long KEPT_MS = 120_000;
  private static final long STATION_RIGHT_MS = 1500;

  private static final class Kept {
    final TransmitterClock clock;
    long usedAtMs;

    Kept(TransmitterClock clock) {
      this.clock = clock;
    }
  }

  private final Map<String, Kept> clocks = new HashMap<>();
  private final Duration liveWindow;
  private final TransmitterLimit limit;
  private final boolean live;
  private final long startedMs;

  /**
   * @param live false for backlogs, which each station sends from a time of its own
   */
  TransmitterClocks(Duration liveWindow, TransmitterLimit limit, boolean live, long startedMs) {
    this.liveWindow = liveWindow;
    this.limit = limit;
    this.live = live;
    this.startedMs = startedMs;
  }

  TransmitterClock.Dated date(Fix fix, Uplink uplink, long appendedAtMs, long nowMs) {
    Reception reception = uplink.getReception();
    if (fix.getUntimed()) {
      return new TransmitterClock.Dated(fix, List.of());
    }
    if (reception.getImported()) {
      return new TransmitterClock.Dated(
          fix.toBuilder().setClockOffsetMs(fix.getClockOffsetMs()).build(), List.of());
    }
    long skewMs = Validator.skewMs(uplink, appendedAtMs);
    long heardMs = reception.getHeardAtMs() - skewMs;
    long aheadMs = fix.getTimeMs() - heardMs;
    String station = fix.getHearing().getStation();
    if (Math.abs(aheadMs) > TransmitterClock.REACH_MS
        || !limit.admit(station, fix.getTransmitter(), nowMs)) {
      return new TransmitterClock.Dated(fix, List.of());
    }
    Kept kept =
        clocks.computeIfAbsent(
            live ? fix.getTransmitter() : station + " " + fix.getTransmitter(),
            key -> new Kept(new TransmitterClock(liveWindow)));
    kept.usedAtMs = nowMs;
    // The server's clock, or a delay that an older agent takes for skew, could be the cause.
    boolean stationDisagrees =
        Math.abs(skewMs) > STATION_RIGHT_MS
            && (Math.abs(aheadMs - skewMs) <= 2 * STATION_RIGHT_MS
                || (aheadMs < 0 && !uplink.hasKnownSkewMs()));
    // What was heard before this started is not remembered.
    boolean mayBeReplay = live && aheadMs < 0 && fix.getTimeMs() < startedMs;
    return kept.clock.date(fix, heardMs, !stationDisagrees && !mayBeReplay);
  }

  void forgetSilent(long nowMs) {
    clocks.values().removeIf(kept -> Math.abs(nowMs - kept.usedAtMs) > KEPT_MS);
  }
}
