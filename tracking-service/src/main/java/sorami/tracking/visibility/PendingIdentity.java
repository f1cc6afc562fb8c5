package sorami.tracking.visibility;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** One flight that an authority may identify. Its identity comes out only after it is on record. */
public final class PendingIdentity {
  private final Identified answer;
  private final Instant flightTime;

  PendingIdentity(Identified answer, Instant flightTime) {
    this.answer = answer;
    this.flightTime = flightTime;
  }

  /** Absent if nobody has ever claimed it. */
  public Optional<UUID> aircraft() {
    return Optional.ofNullable(answer.identity().aircraft());
  }

  /** A time during the flight. */
  public Instant flightTime() {
    return flightTime;
  }

  /** The answer, once the transaction that records the identification has committed. */
  public Uni<Identified> after(Uni<Void> recorded) {
    return recorded.replaceWith(answer);
  }
}
