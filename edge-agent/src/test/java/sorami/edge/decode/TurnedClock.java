package sorami.edge.decode;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A clock that moves only when a test turns it. */
public final class TurnedClock extends Clock {
  private Instant now = Decoded.NOW;

  public void advance(long ms) {
    now = now.plusMillis(ms);
  }

  public Settings settings() {
    return new Settings("here", this, Decoded.SETTINGS.zone(), null, null);
  }

  @Override
  public Instant instant() {
    return now;
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return this;
  }
}
