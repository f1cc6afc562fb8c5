package sorami.core.fix;

/**
 * One transmitter's last fixes, each with some numbers of the caller's. They are kept in one array,
 * since the garbage collector would otherwise copy each of them several times.
 */
public final class RecentMarks {
  private static final int TIME = 0;
  private static final int CLOCK_OFFSET = 1;
  private static final int UNTIMED = 2;
  private static final int LAT = 3;
  private static final int LON = 4;
  private static final int NOTES = 5;

  private final int width;
  private long[] slots;
  private int oldest;
  private int size;

  /** No fix was broadcast with a later time. */
  private long latestMs = Long.MIN_VALUE;

  public RecentMarks(int notes) {
    width = NOTES + notes;
    slots = new long[2 * width];
  }

  public int size() {
    return size;
  }

  /** How many fixes ago the same one came, or -1. */
  public int find(Copies.Mark mark) {
    if (mark.timeMs() + mark.clockOffsetMs() - (mark.untimed() ? Copies.UNTIMED_WINDOW_MS : 0)
        <= latestMs) {
      for (int ago = 0; ago < size; ago++) {
        if (get(ago).isSameFix(mark)) {
          return ago;
        }
      }
    }
    return -1;
  }

  public Copies.Mark get(int ago) {
    int at = at(ago);
    return new Copies.Mark(
        slots[at + TIME],
        slots[at + CLOCK_OFFSET],
        slots[at + UNTIMED] != 0,
        Double.longBitsToDouble(slots[at + LAT]),
        Double.longBitsToDouble(slots[at + LON]));
  }

  public long note(int ago, int number) {
    return slots[at(ago) + NOTES + number];
  }

  public void setNote(int ago, int number, long value) {
    slots[at(ago) + NOTES + number] = value;
  }

  public void add(Copies.Mark mark) {
    if (size * width == slots.length) {
      long[] larger = new long[(size + size / 2) * width];
      System.arraycopy(slots, oldest, larger, 0, slots.length - oldest);
      System.arraycopy(slots, 0, larger, slots.length - oldest, oldest);
      slots = larger;
      oldest = 0;
    }
    size++;
    int at = at(0);
    slots[at + TIME] = mark.timeMs();
    slots[at + CLOCK_OFFSET] = mark.clockOffsetMs();
    slots[at + UNTIMED] = mark.untimed() ? 1 : 0;
    slots[at + LAT] = Double.doubleToRawLongBits(mark.lat());
    slots[at + LON] = Double.doubleToRawLongBits(mark.lon());
    latestMs = Math.max(latestMs, mark.timeMs() + mark.clockOffsetMs());
  }

  public void removeOldest() {
    oldest = (oldest + width) % slots.length;
    size--;
  }

  private int at(int ago) {
    return (oldest + (size - 1 - ago) * width) % slots.length;
  }
}
