package sorami.tracking.support.kafka;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Records' values in one array, which costs the garbage collector far less than an array each. */
final class HeldRecords {
  private static final int HEADER_BYTES = 1 + Integer.BYTES;
  private static final byte DROPPED = -1;
  private static final int NO_VALUE = -1;

  /** Says whether a record is to be held any longer. */
  interface Sieve {
    boolean keeps(int topic, byte @Nullable [] value);
  }

  private ByteBuffer all = ByteBuffer.allocate(256);

  /**
   * @param topic the caller's number for it, below 128
   */
  void add(int topic, byte @Nullable [] value) {
    int needed = HEADER_BYTES + (value == null ? 0 : value.length);
    if (all.remaining() < needed) {
      all = ByteBuffer.allocate(all.capacity() * 3 / 2 + needed).put(all.flip());
    }
    all.put((byte) topic).putInt(value == null ? NO_VALUE : value.length);
    if (value != null) {
      all.put(value);
    }
  }

  /** In the order in which they were added. */
  void sift(Sieve sieve) {
    for (int at = 0; at < all.position(); ) {
      int length = all.getInt(at + 1);
      int start = at + HEADER_BYTES;
      int end = start + Math.max(0, length);
      if (all.get(at) != DROPPED
          && !sieve.keeps(
              all.get(at),
              length == NO_VALUE ? null : Arrays.copyOfRange(all.array(), start, end))) {
        all.put(at, DROPPED);
      }
      at = end;
    }
  }
}
