package sorami.tracking.records.flightlog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.history.UnloggedFlights;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.Subjects;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.terrain.KnownGround;

/**
 * Writes each registered aircraft's take-offs and landings into its record, before retention can
 * take the flights.
 */
@Singleton
public class LogKeeper {
  /**
   * History cuts a flight a few fixes after its take-off, so the fixes on either side are read too.
   */
  private static final Duration AROUND = Duration.ofSeconds(30);

  private final Pool pool;
  private final UnloggedFlights unlogged;
  private final FlightHistory history;
  private final RegistryStore store;
  private final KnownGround ground;
  private final Duration flightGap;
  private final Clock clock;

  LogKeeper(
      Pool pool,
      UnloggedFlights unlogged,
      FlightHistory history,
      RegistryStore store,
      KnownGround ground,
      Configuration config,
      Clock clock) {
    this.pool = pool;
    this.unlogged = unlogged;
    this.history = history;
    this.store = store;
    this.ground = ground;
    this.flightGap = config.flightGap();
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers
        .start(
            "flight records",
            () -> {
              List<Flight> over = unlogged.endedBy(clock.instant().minus(flightGap));
              over.forEach(this::log);
              Thread.sleep(over.isEmpty() ? 5000 : 500);
            })
        .inBackground();
  }

  /**
   * Brings one record up to the present, with a flight that is still under way. Waits for the
   * database.
   */
  public void catchUp(Aircraft aircraft) {
    unlogged.of(aircraft.subject()).forEach(this::log);
  }

  private void log(Flight flight) {
    Aircraft aircraft = store.current().aircraft(flight.subject()).orElse(null);
    if (aircraft != null) {
      Period own = new Period(flight.start(), flight.end());
      Period around =
          new Period(
              Collections.max(List.of(flight.start().minus(AROUND), aircraft.ownedSince())),
              Collections.min(
                  List.of(
                      flight.end().plus(AROUND),
                      requireNonNullElse(aircraft.ownedUntil(), Instant.MAX))));
      List<Sortie> sorties =
          Sorties.in(
                  history.fixes(flight.during(around), Area.EVERYWHERE, around.from(), around.to()),
                  ground.terrain().patient())
              .stream()
              .filter(sortie -> own.contains(sortie.middle()))
              .toList();
      LogTables.locked(pool, aircraft.id(), tables -> replace(tables, own, sorties));
    }
    // This replica may not have heard yet of an aircraft that was just registered.
    if (aircraft != null || !Subjects.isRegistered(flight.subject())) {
      unlogged.done(flight);
    }
  }

  /** An entry keeps its ID and all that its owner wrote, however its times move. */
  private static int replace(LogTables tables, Period flight, List<Sortie> sorties) {
    List<LogEntry> old = new ArrayList<>(tables.heardDuring(flight));
    for (Sortie sortie : sorties) {
      Optional<LogEntry> same = old.stream().filter(entry -> isSame(entry, sortie)).findFirst();
      same.ifPresent(old::remove);
      tables.save(
          same.map(
                  entry ->
                      new LogEntry(
                          entry.id(), sortie, entry.given(), entry.omitted(), entry.remarks()))
              .orElse(new LogEntry(UUID.randomUUID(), sortie, null, false, null)));
    }
    for (LogEntry left : old) {
      if (left.remarks() == null && flight.contains(requireNonNull(left.heard()).middle())) {
        tables.remove(left);
      } else if (sorties.stream().anyMatch(sortie -> isSame(left, sortie))) {
        tables.save(new LogEntry(left.id(), left.heard(), left.given(), true, left.remarks()));
      }
    }
    return sorties.size();
  }

  private static boolean isSame(LogEntry entry, Sortie sortie) {
    Sortie was = requireNonNull(entry.heard());
    return sortie.period().contains(was.middle()) || was.period().contains(sortie.middle());
  }
}
