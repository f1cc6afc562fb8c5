package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.Grant;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.json.Outbound;

/** A grant, for either party. Only the giver is told which aircraft it names. */
@Outbound
public record GrantView(
    UUID id,
    String fromOrg,
    String toOrg,
    boolean identity,
    boolean routes,
    Instant from,
    Instant until,
    @Nullable Set<UUID> aircraft) {

  public static Optional<GrantView> of(Viewer viewer, Grant grant) {
    boolean giver = grant.fromOrg().equals(viewer.org());
    if (!giver && !grant.toOrg().equals(viewer.org())) {
      return Optional.empty();
    }
    return Optional.of(
        new GrantView(
            grant.id(),
            grant.fromOrg(),
            grant.toOrg(),
            grant.identity(),
            grant.routes(),
            grant.from(),
            grant.until(),
            giver ? grant.aircraft() : null));
  }
}
