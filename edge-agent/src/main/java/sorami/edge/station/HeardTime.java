package sorami.edge.station;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import sorami.core.aircraft.Scheme;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Reception;

/** GNSS time, as far as it can be told from the times that aircraft broadcast. */
final class HeardTime {
  private static final long SAMPLE_GAP_MS = 500;
  private static final long KEPT_MS = 30_000;
  private static final int LEAST_SAMPLES = 8;

  /** A burst is sent at any point of its second. A frozen or replayed clock scatters further. */
  private static final long AGREEMENT_MS = 1500;

  private record Sample(long atMs, long gnssLessMonotonicMs) {}

  private final Deque<Sample> samples = new ArrayDeque<>();

  /**
   * Takes a sample, if one is due.
   *
   * @param skewMs how far the station's clock is ahead of the server's, which supplies the date
   */
  synchronized void hear(Reception reception, long skewMs, long monotonicMs) {
    // An ADS-B line carries its receiver's time.
    if (reception.getImported()
        || FixTimes.isUntimed(reception)
        || Scheme.ICAO.includes(reception.getTransmitter())
        || (!samples.isEmpty() && monotonicMs - samples.getLast().atMs() < SAMPLE_GAP_MS)) {
      return;
    }
    samples.add(new Sample(monotonicMs, FixTimes.timeMs(reception, skewMs) - monotonicMs));
    forgetOld(monotonicMs);
  }

  /** Empty unless the middle half of the recent samples agree. */
  synchronized OptionalLong gnssMs(long monotonicMs) {
    forgetOld(monotonicMs);
    long[] offsets = samples.stream().mapToLong(Sample::gnssLessMonotonicMs).sorted().toArray();
    int count = offsets.length;
    return count < LEAST_SAMPLES || offsets[count * 3 / 4] - offsets[count / 4] > AGREEMENT_MS
        ? OptionalLong.empty()
        : OptionalLong.of(monotonicMs + offsets[count / 2]);
  }

  private void forgetOld(long monotonicMs) {
    samples.removeIf(sample -> monotonicMs - sample.atMs() > KEPT_MS);
  }
}
