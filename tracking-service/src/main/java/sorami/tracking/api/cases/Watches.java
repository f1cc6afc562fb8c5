package sorami.tracking.api.cases;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.cases.CaseAlerts;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.records.cases.CaseTables;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.alertrules.AlertType;
import sorami.tracking.tracks.alertrules.Finding;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.visibility.Disclosure;
import sorami.tracking.visibility.DroneSearchGate;
import sorami.tracking.visibility.Gates;

/**
 * Looks for the drones that cases watch for. Every replica does, and the first to see a flight
 * raises its alert.
 */
@Singleton
class Watches {
  private static final Duration ALERT_LASTS = Duration.ofMinutes(5);

  private final Pool pool;
  private final LivePicture picture;
  private final RegistryStore store;
  private final Gates gates;
  private final FlightHistory history;
  private final Clock clock;

  Watches(
      Pool pool,
      LivePicture picture,
      RegistryStore store,
      Gates gates,
      FlightHistory history,
      Clock clock) {
    this.pool = pool;
    this.picture = picture;
    this.store = store;
    this.gates = gates;
    this.history = history;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start(
        "watches",
        () -> {
          Thread.sleep(1000);
          new CaseTables(new Sql(pool)).watches(clock.instant()).forEach(this::look);
        });
  }

  private void look(CaseTables.Watch watch) {
    CaseFile.Enquiry enquiry = watch.enquiry();
    DroneSearchGate gate =
        gates
            .open(new Viewer(enquiry.by().user(), enquiry.org(), Set.of(Role.AUTHORITY)))
            .searches(history);
    for (String subject : store.current().subjectsOf(enquiry.flight().transmitters())) {
      picture
          .track(subject)
          .ifPresent(
              track ->
                  gate.sighting(enquiry.flight(), track)
                      .ifPresent(
                          seen ->
                              seen.after(
                                  entry ->
                                      Sql.inTransaction(
                                          pool, sql -> raise(sql, watch, track, entry)))));
    }
  }

  private boolean raise(Sql sql, CaseTables.Watch watch, TrackState track, Disclosure.Entry entry) {
    Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
    String org = watch.enquiry().org();
    Alert alert =
        CaseAlerts.alert(
                AlertType.WATCH,
                track.getSubject() + " " + track.getFlightStartMs(),
                watch.caseId(),
                watch.reference(),
                org,
                now)
            .addParties(Finding.party(track))
            .build();
    boolean first = CaseAlerts.raise(sql, alert, ALERT_LASTS);
    if (first) {
      new CaseTables(sql).add(watch.caseId(), new CaseFile.Owner(org, true), entry.flight());
      entry.notices().forEach(notice -> notice.store(sql, org, now, true));
      Audit.record(
          sql,
          Audit.SORAMI,
          Action.WATCH_ALERT,
          "case " + watch.reference() + " to " + org,
          watch.enquiry().reason());
    }
    return first;
  }
}
