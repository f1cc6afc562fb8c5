package sorami.tracking.visibility;

import jakarta.inject.Singleton;
import java.time.Clock;
import sorami.tracking.access.Viewer;
import sorami.tracking.config.Settings;
import sorami.tracking.registry.RegistryStore;

/** Opens a gate for a viewer, on the registry and the time as they are now. */
@Singleton
public class Gates {
  private final RegistryStore registry;
  private final Rules rules;
  private final Clock clock;

  Gates(RegistryStore registry, Settings settings, Clock clock) {
    this.registry = registry;
    this.rules = Rules.of(settings);
    this.clock = clock;
  }

  /** Good for one answer or one moment of a feed: rights change. */
  public Gate open(Viewer viewer) {
    return new Gate(viewer, registry.current(), rules, clock.instant());
  }
}
