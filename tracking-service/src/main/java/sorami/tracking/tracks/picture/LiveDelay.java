package sorami.tracking.tracks.picture;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.OptionalLong;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/** How long a reception takes from the broker to this replica's picture. */
@Singleton
public class LiveDelay {
  private final StationMonitor monitor;
  private final LivePicture picture;
  private final Clock clock;

  LiveDelay(StationMonitor monitor, LivePicture picture, Clock clock) {
    this.monitor = monitor;
    this.picture = picture;
    this.clock = clock;
  }

  /** It grows while a stream is silent, and is empty until both have been heard. */
  public OptionalLong ms() {
    OptionalLong ingest = monitor.ingest().delayMs(clock.millis());
    // A fix keeps the broker's time stamp, so fusion's wait takes in ingest's.
    OptionalLong fusion = monitor.fusion().delayMs(clock.millis());
    return ingest.isEmpty() || fusion.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(Math.max(ingest.getAsLong(), fusion.getAsLong() + picture.waitMs()));
  }
}
