package sorami.tracking.visibility;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.tracks.terrain.KnownGround;

/** Opens a gate for a viewer, on the registry and the time as they are now. */
@Singleton
public class Gates {
  /** A replica cut off from the database cannot know of a revocation, so it honours no grant. */
  private static final Duration GRANTS_TRUSTED = Duration.ofMillis(1400);

  private final RegistryStore registry;
  private final GateSettings settings;
  private final KnownGround ground;
  private final Clock clock;

  Gates(RegistryStore registry, KnownGround ground, Configuration config, Clock clock) {
    this.ground = ground;
    this.registry = registry;
    this.settings = GateSettings.of(config);
    this.clock = clock;
  }

  /** Good for one answer or one moment of a feed: rights change. */
  public Gate open(Viewer viewer) {
    boolean current = registry.age().compareTo(GRANTS_TRUSTED) < 0;
    Registry known = registry.current();
    return new Gate(
        viewer,
        known,
        current ? known.grants() : List.of(),
        settings,
        ground.terrain(),
        clock.instant());
  }
}
