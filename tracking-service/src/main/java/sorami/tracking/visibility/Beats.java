package sorami.tracking.visibility;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.tracks.picture.RecentAlerts;

/** This replica's census. It keeps its beat whether or not anybody asks. */
@Singleton
public class Beats {
  private final Census census;
  private final LivePicture picture;
  private final RecentAlerts alerts;
  private final RegistryStore registry;
  private final Clock clock;

  Beats(
      LivePicture picture,
      RecentAlerts alerts,
      RegistryStore registry,
      Configuration config,
      Clock clock) {
    this.census = new Census(GateSettings.of(config));
    this.picture = picture;
    this.alerts = alerts;
    this.registry = registry;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start(
        "census",
        () -> {
          current();
          Thread.sleep(Census.BEAT_MS - Math.floorMod(clock.millis(), Census.BEAT_MS));
        });
  }

  public Census.Beat current() {
    return census.at(clock.instant(), picture.tracks(), alerts.all(), registry.current());
  }
}
