package sorami.tracking.registry.claims;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.store.AircraftEntity;
import sorami.tracking.support.errors.ErrorCode;

/** The rule that a transmitter has one owner at a time. The database enforces it too. */
public final class Ownerships {
  private Ownerships() {}

  /** A claim is checked only against what its maker may know: its own organisation's aircraft. */
  public static void check(Aircraft aircraft, Registry registry) {
    if (aircraft.status() == Aircraft.Status.PENDING) {
      checkClaim(aircraft, registry.claims().stream());
      return;
    }
    for (String transmitter : aircraft.transmitters()) {
      for (Aircraft holder : registry.holders(transmitter)) {
        if (!holder.id().equals(aircraft.id()) && holder.overlaps(aircraft)) {
          throw holder.ownedUntil() == null
              ? ErrorCode.TRANSMITTER_OWNED.refusal(
                  transmitter, holder.id(), holder.org(), holder.ownedSince())
              : ErrorCode.TRANSMITTER_OWNED_THEN.refusal(
                  transmitter, holder.id(), holder.org(), holder.ownedSince(), holder.ownedUntil());
        }
      }
    }
  }

  static void checkClaim(Aircraft aircraft, Stream<Aircraft> others) {
    others
        .filter(
            own ->
                own.org().equals(aircraft.org())
                    && own.status() != Aircraft.Status.REFUSED
                    && own.ownedUntil() == null)
        .filter(own -> !Collections.disjoint(own.transmitters(), aircraft.transmitters()))
        .findFirst()
        .ifPresent(
            own -> {
              throw ErrorCode.TRANSMITTER_IN_OWN_FLEET.refusal(own.name());
            });
  }

  /** Now, to the second as broadcasts are, but not before an earlier owner's time is over. */
  public static Instant start(String[] transmitters, Registry registry, Instant now) {
    return Arrays.stream(transmitters)
        .flatMap(transmitter -> registry.holders(transmitter).stream())
        .flatMap(holder -> Stream.ofNullable(holder.ownedUntil()))
        .filter(until -> !until.isAfter(now))
        .reduce(now.truncatedTo(ChronoUnit.SECONDS), (a, b) -> a.isAfter(b) ? a : b);
  }

  public static String describe(AircraftEntity row) {
    return "aircraft %s of %s with %s, from %s%s"
        .formatted(
            row.id,
            row.org,
            String.join(", ", row.transmitters),
            row.ownedSince,
            row.ownedUntil == null ? "" : " until " + row.ownedUntil);
  }
}
