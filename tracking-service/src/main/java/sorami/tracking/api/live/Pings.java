package sorami.tracking.api.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tells from a client's answers to pings whether it has read what it was sent. The buffers on the
 * way can hold minutes of a feed, so that a write has succeeded says nothing.
 */
final class Pings {
  private static final long EVERY_NS = TimeUnit.MILLISECONDS.toNanos(500);

  /** How much longer than its quickest an answer may take. */
  private static final long SLACK_NS = TimeUnit.MILLISECONDS.toNanos(750);

  /** A client that has answered none of this many is taken to know nothing of pings. */
  private static final int MOST_UNANSWERED = 4;

  private record Ping(long number, long sentNs) {}

  private final Deque<Ping> unanswered = new ArrayDeque<>();
  private @Nullable Ping last;
  private long quickestNs = Long.MAX_VALUE;

  /** The number of a ping to send now, if one is due. */
  synchronized OptionalLong next(long nowNs) {
    if ((last != null && nowNs - last.sentNs() < EVERY_NS)
        || (!hasAnswered() && unanswered.size() >= MOST_UNANSWERED)) {
      return OptionalLong.empty();
    }
    last = new Ping(last == null ? 1 : last.number() + 1, nowNs);
    unanswered.add(last);
    return OptionalLong.of(last.number());
  }

  /** A client may answer only the latest of several. */
  synchronized void answered(long number, long nowNs) {
    while (!unanswered.isEmpty() && unanswered.getFirst().number() <= number) {
      quickestNs = Math.min(quickestNs, nowNs - unanswered.remove().sentNs());
    }
  }

  synchronized boolean isBehind(long nowNs) {
    return hasAnswered()
        && !unanswered.isEmpty()
        && nowNs - unanswered.getFirst().sentNs() - quickestNs > SLACK_NS;
  }

  private boolean hasAnswered() {
    return quickestNs != Long.MAX_VALUE;
  }
}
