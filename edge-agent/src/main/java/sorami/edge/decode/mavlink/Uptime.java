package sorami.edge.decode.mavlink;

import java.nio.ByteBuffer;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Fixes;

/** One component's time since it was switched on, and when that was. */
final class Uptime {
  /** Telemetry may overtake itself by a little; a larger step back is a reboot. */
  private static final long REBOOT_MS = 5000;

  /** Some senders give whole seconds. */
  private static final long FROZEN_MS = 1500;

  private @Nullable Long bootedAtMs;
  private long uptimeMs;
  private long earlierBootsMs;
  private long lastUnixMs;
  private long lastUnixAtMs;

  void advanceTo(int timeBootMs) {
    if (Integer.toUnsignedLong(timeBootMs) < uptimeMs - REBOOT_MS) {
      bootedAtMs = null;
      earlierBootsMs += uptimeMs;
    }
    uptimeMs = Integer.toUnsignedLong(timeBootMs);
  }

  void systemTime(ByteBuffer payload) {
    long unixMs = payload.getLong(0) / 1000;
    // An uptime of 0 was not filled in, so it ties the date to nothing.
    if (payload.getInt(8) == 0) {
      return;
    }
    advanceTo(payload.getInt(8));
    if (unixMs != lastUnixMs) {
      lastUnixMs = unixMs;
      lastUnixAtMs = uptimeMs;
      bootedAtMs = Fixes.isTime(unixMs) ? unixMs - uptimeMs : null;
    } else if (Math.abs(uptimeMs - lastUnixAtMs) >= FROZEN_MS) {
      bootedAtMs = null;
    }
  }

  /** The time since 1970, if the component has given it. */
  OptionalLong epochMs() {
    return bootedAtMs == null ? OptionalLong.empty() : OptionalLong.of(bootedAtMs + uptimeMs);
  }

  /** The uptime, counted on through reboots. */
  long elapsedMs() {
    return earlierBootsMs + uptimeMs;
  }
}
