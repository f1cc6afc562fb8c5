package sorami.tracking.visibility;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** One flight that an authority may identify. Its identity comes out only after it is on record. */
public final class PendingIdentity {
  private final Identity identity;
  private final Instant flightTime;

  PendingIdentity(Identity identity, Instant flightTime) {
    this.identity = identity;
    this.flightTime = flightTime;
  }

  /** Absent if nobody has claimed it. */
  public Optional<UUID> aircraft() {
    return Optional.ofNullable(identity.aircraft());
  }

  /** A time during the flight. */
  public Instant flightTime() {
    return flightTime;
  }

  /** The identity, once the transaction that records the identification has committed. */
  public Uni<Identity> after(Uni<Void> recorded) {
    return recorded.replaceWith(identity);
  }
}
