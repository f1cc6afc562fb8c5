package sorami.edge.station;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Lets only so many messages through each minute, so that a noisy input cannot fill a disk. */
public final class QuietMessages implements Consumer<String> {
  private static final int MOST_PER_MINUTE = 20;

  private final Consumer<String> next;
  private long minuteStartNs = System.nanoTime();
  private int count;

  public QuietMessages(Consumer<String> next) {
    this.next = next;
  }

  @Override
  public synchronized void accept(String message) {
    if (System.nanoTime() - minuteStartNs > TimeUnit.MINUTES.toNanos(1)) {
      minuteStartNs = System.nanoTime();
      count = 0;
    }
    if (++count <= MOST_PER_MINUTE) {
      next.accept(count < MOST_PER_MINUTE ? message : message + " (no more messages this minute)");
    }
  }
}
