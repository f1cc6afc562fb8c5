package sorami.ingest;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The service's own settings. */
@ConfigMapping(prefix = "sorami")
public interface IngestSettings {
  /** Station keys derive from this. tracking-service must be given the same. */
  String stationSecret();

  /** A fix that is older than this on arrival goes to history only. */
  @WithDefault("10s")
  Duration liveWindow();

  /** How many transmitters one station may keep live in each partition. More go to history only. */
  @WithDefault("6000")
  int stationTransmitters();
}
