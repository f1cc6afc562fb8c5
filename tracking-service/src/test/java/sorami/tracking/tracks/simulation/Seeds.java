package sorami.tracking.tracks.simulation;

import java.util.SplittableRandom;

/** The simulations' seeds. To tune the rules, take others with {@code -Dsorami.seeds=N}. */
final class Seeds {
  private static final long FIRST = Long.getLong("sorami.seeds", 8_000_000);

  private Seeds() {}

  /** Neighbouring seeds would begin with nearly the same numbers. */
  static long of(long n) {
    return new SplittableRandom(FIRST + n).nextLong();
  }
}
