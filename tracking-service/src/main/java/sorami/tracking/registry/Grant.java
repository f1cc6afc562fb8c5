package sorami.tracking.registry;

import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.aircraft.Aircraft;

/**
 * What an owner shares with another organisation.
 *
 * @param aircraft null for all of the owner's
 * @param from no earlier position is covered, nor the identity of a flight that was over by then
 */
public record Grant(
    UUID id,
    String fromOrg,
    String toOrg,
    boolean identity,
    boolean routes,
    @Nullable Set<UUID> aircraft,
    Instant from,
    Instant until) {

  public boolean isInForceAt(Instant now) {
    return !now.isBefore(from) && now.isBefore(until);
  }

  public boolean covers(Aircraft candidate) {
    return candidate.org().equals(fromOrg)
        && (aircraft == null || aircraft.contains(candidate.id()));
  }
}
