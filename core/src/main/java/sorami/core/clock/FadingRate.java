package sorami.core.clock;

/**
 * How often something has happened of late. Each time counts for less and less, over about a
 * second. Not for several threads.
 */
public final class FadingRate {
  private double perS;
  private long atMs;

  /** The rate at a time, which is read from a clock that is never set. */
  public double perS(long nowMs) {
    perS *= Math.exp(Math.min(0, atMs - nowMs) / 1000.0);
    atMs = nowMs;
    return perS;
  }

  /** Counts them as of when the rate was last asked for. */
  public void add(int times) {
    perS += times;
  }
}
