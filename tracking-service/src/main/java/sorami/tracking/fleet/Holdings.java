package sorami.tracking.fleet;

import sorami.tracking.http.Problem;
import sorami.tracking.registry.Aircraft;
import sorami.tracking.registry.Registry;

/** The rule that a transmitter has one owner at a time. The database enforces it too. */
final class Holdings {
  private Holdings() {}

  /** Only for an admin's request: the refusal names the holder. */
  static void requireFree(Aircraft aircraft, Registry registry) {
    for (String transmitter : aircraft.transmitters()) {
      for (Aircraft holder : registry.holders(transmitter)) {
        if (!holder.id().equals(aircraft.id()) && holder.overlaps(aircraft)) {
          throw Problem.conflict(
              "%s belongs to aircraft %s of '%s' from %s%s. End that ownership first, or start this one later."
                  .formatted(
                      transmitter,
                      holder.id(),
                      holder.org(),
                      holder.ownedSince(),
                      holder.ownedUntil() == null ? "" : " until " + holder.ownedUntil()));
        }
      }
    }
  }
}
