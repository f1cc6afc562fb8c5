package sorami.standalone.bench;

import org.HdrHistogram.Histogram;

/** Percentiles of a delay. */
public record Delays(long count, long p50Ms, long p99Ms, long maxMs) {
  static Histogram histogram() {
    return new Histogram(3);
  }

  static Delays of(Histogram ms) {
    return new Delays(
        ms.getTotalCount(),
        ms.getValueAtPercentile(50),
        ms.getValueAtPercentile(99),
        ms.getMaxValue());
  }
}
