package sorami.tracking.visibility;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.tracking.registry.aircraft.Aircraft;

/**
 * What a viewer may know of one subject, wherever it flies.
 *
 * @param aircraft null if nobody has claimed it
 * @param identity whether the viewer may know who it is
 * @param routesFrom since when the viewer may see all of its positions, also outside the viewer's
 *     area; null if never
 * @param isPublic a crewed aircraft, shown by its call sign
 */
record Rights(
    String subject,
    @Nullable Aircraft aircraft,
    boolean own,
    boolean identity,
    @Nullable Instant routesFrom,
    boolean isPublic) {
  boolean routesAt(Instant time) {
    return routesFrom != null && !time.isBefore(routesFrom);
  }

  boolean routes() {
    return routesFrom != null;
  }

  /** The registry's word goes before the broadcast's. */
  Kind kind(Kind broadcast) {
    return aircraft == null ? broadcast : requireNonNullElse(aircraft.kind(), broadcast);
  }

  /** Given what the aircraft broadcasts, which may be empty. */
  @Nullable String callSign(String broadcast) {
    if (!isPublic) {
      return null;
    }
    if (aircraft != null && aircraft.callSign() != null) {
      return aircraft.callSign();
    }
    if (!broadcast.isEmpty()) {
      return broadcast;
    }
    return aircraft == null ? subject.substring(subject.indexOf(':') + 1) : aircraft.registration();
  }
}
