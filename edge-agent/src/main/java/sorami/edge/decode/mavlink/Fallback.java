package sorami.edge.decode.mavlink;

import java.util.ArrayList;
import java.util.List;
import sorami.edge.decode.Moment;

/**
 * A vehicle's raw GNSS positions, which stand in while the autopilot's own estimate does not come.
 */
final class Fallback {
  private static final long PATIENCE_MS = 3000;
  private static final int LEAST_HELD = 4;
  private static final int MOST_HELD = 40;

  private final List<Runnable> held = new ArrayList<>();
  private long sinceMs;
  private boolean standsIn;
  private boolean everEstimated;

  void estimateCame() {
    held.clear();
    standsIn = false;
    everEstimated = true;
  }

  boolean isNeeded() {
    return standsIn || !everEstimated;
  }

  /** Takes the passing on of a raw position, to do it now, later or never. */
  void offer(Runnable raw, Moment heard) {
    if (held.isEmpty()) {
      sinceMs = heard.ms();
    }
    held.add(raw);
    standsIn |=
        held.size() >= (Math.abs(heard.ms() - sinceMs) >= PATIENCE_MS ? LEAST_HELD : MOST_HELD);
    if (standsIn) {
      finish();
    }
  }

  void finish() {
    if (isNeeded()) {
      held.forEach(Runnable::run);
    }
    held.clear();
  }
}
