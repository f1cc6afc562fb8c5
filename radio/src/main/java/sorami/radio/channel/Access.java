package sorami.radio.channel;

import java.util.Random;
import java.util.stream.IntStream;

/** How beacons choose when to send. */
public enum Access {
  RANDOM_SLOTS,
  CARRIER_SENSE,
  ASSIGNED_SLOTS;

  /** A burst that found no free slot in its second. */
  public static final int UNSENT = -1;

  /** A slot is 1.7 ms longer than a burst. We take that as room for eight moments to start at. */
  private static final int STARTS = 8;

  /** Each aircraft's slot in one second. */
  public int[] slots(int aircraft, Random random) {
    return switch (this) {
      case RANDOM_SLOTS -> random.ints(aircraft, 0, SlottedChannel.SLOTS).toArray();
      case ASSIGNED_SLOTS ->
          IntStream.range(0, aircraft).map(n -> n % SlottedChannel.SLOTS).toArray();
      case CARRIER_SENSE -> afterListening(RANDOM_SLOTS.slots(aircraft, random), random);
    };
  }

  /**
   * Those that start first in a slot send, and the others wait for the next. In the air they all
   * hear each other: 20 km of free space leave a burst 20 dB above a receiver's floor.
   */
  private static int[] afterListening(int[] slots, Random random) {
    int[] starts = new int[slots.length];
    for (int slot = 0; slot < SlottedChannel.SLOTS; slot++) {
      int first = STARTS;
      for (int n = 0; n < slots.length; n++) {
        starts[n] = slots[n] == slot ? random.nextInt(STARTS) : STARTS;
        first = Math.min(first, starts[n]);
      }
      for (int n = 0; n < slots.length; n++) {
        if (slots[n] == slot && starts[n] > first) {
          slots[n] = slot + 1 < SlottedChannel.SLOTS ? slot + 1 : UNSENT;
        }
      }
    }
    return slots;
  }
}
