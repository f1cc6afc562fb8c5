package sorami.tracking.operations.clock;

import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.hibernate.reactive.mutiny.Mutiny;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.claims.Ownerships;
import sorami.tracking.registry.store.AircraftEntity;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.clock.ClockStep;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.support.threads.Workers;

/**
 * Keeps ownerships as they stood when the clock is set back. Otherwise a seller would own its drone
 * again for the length of the step, and a new owner would not yet.
 */
@Singleton
class OwnershipRedating {
  /** A longer step is as likely to be the mistake as its mending, and this cannot be undone. */
  private static final Duration LONGEST = Duration.ofDays(1);

  private final RegistryStore store;
  private final Workers workers;
  private final Clock clock;

  OwnershipRedating(RegistryStore store, Workers workers, Clock clock) {
    this.store = store;
    this.workers = workers;
    this.clock = clock;
  }

  void afterStep(@Observes ClockStep step) {
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    if (step.by().isNegative() && step.by().abs().compareTo(LONGEST) <= 0) {
      Instant before = clock.instant().minus(step.by());
      workers.once(
          "redating of ownerships",
          () -> EventLoop.await(() -> store.change(session -> redate(session, now, before))));
    }
  }

  private Uni<Void> redate(Mutiny.Session session, Instant now, Instant before) {
    return session
        .createSelectionQuery(
            "from AircraftEntity where status = ?3 and ((ownedSince > ?1 and ownedSince <= ?2) or (ownedUntil > ?1 and ownedUntil <= ?2))",
            AircraftEntity.class)
        .setParameter(1, now)
        .setParameter(2, before)
        .setParameter(3, Aircraft.Status.CONFIRMED)
        .getResultList()
        .call(
            rows -> {
              rows.forEach(row -> redate(row, now, before));
              String subject =
                  rows.stream().map(Ownerships::describe).collect(Collectors.joining("; "));
              return rows.isEmpty()
                  ? Uni.createFrom().voidItem()
                  : Audit.recordOwn(
                      session, Action.AIRCRAFT_CHANGE, subject, "The clock was set back.");
            })
        .replaceWithVoid();
  }

  private void redate(AircraftEntity row, Instant now, Instant before) {
    if (row.ownedUntil != null && !row.ownedUntil.isAfter(before)) {
      row.ownedUntil = Collections.max(List.of(row.ownedSince, now));
    } else if (isFirstOwner(row)) {
      row.ownedSince = now;
    }
  }

  /**
   * A buyer waits for the clock instead: should the step be wrong, it would get the seller's
   * flights.
   */
  private boolean isFirstOwner(AircraftEntity row) {
    return Arrays.stream(row.transmitters)
        .flatMap(transmitter -> store.current().holders(transmitter).stream())
        .allMatch(holder -> holder.id().equals(row.id));
  }
}
