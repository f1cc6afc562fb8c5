package sorami.edge.decode;

import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.Position;

/** Tells when the time that one sender puts on its positions has stopped. */
public final class FrozenTime {
  private final long tickMs;
  private long stated;
  private long sinceMs;
  private @Nullable Position first;
  private boolean hasRun;
  private boolean frozen;

  /** For a clock that changes more often than once in the given time. */
  public FrozenTime(long tickMs) {
    this.tickMs = tickMs;
  }

  /**
   * Whether the time stands still while the sender moves. A position that repeats together with its
   * time is only an old one.
   */
  public boolean hear(long statedTime, Position position, Moment heard) {
    if (first == null || statedTime != stated) {
      hasRun |= first != null;
      stated = statedTime;
      sinceMs = heard.ms();
      first = position;
      frozen = false;
    } else if (!heard.guessed() && Math.abs(heard.ms() - sinceMs) >= tickMs) {
      frozen |=
          !LatLon.of(first).equals(LatLon.of(position))
              || first.getAltMslM() != position.getAltMslM();
    }
    return frozen;
  }

  public boolean hasRun() {
    return hasRun;
  }

  public boolean isFrozenAt(long statedTime) {
    return frozen && statedTime == stated;
  }

  /** When the present time was first heard. */
  public long sinceMs() {
    return sinceMs;
  }
}
