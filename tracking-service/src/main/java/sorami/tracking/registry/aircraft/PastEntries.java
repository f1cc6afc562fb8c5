package sorami.tracking.registry.aircraft;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The register as it was. Only an aircraft's name and contact can be edited of what names it. */
public interface PastEntries {
  /** What an edit replaced. */
  record Entry(String name, @Nullable String contact) {}

  /** Empty if there has been no edit since. It may wait. */
  Optional<Entry> at(UUID aircraft, Instant time);
}
