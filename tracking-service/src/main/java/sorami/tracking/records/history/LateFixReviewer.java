package sorami.tracking.records.history;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.fusion.Fusion;
import sorami.tracking.tracks.picture.LiveDelay;

/**
 * Puts flights that gained late fixes through fusion, which never saw them, so that a backlog or an
 * imported log also has its false fixes marked and its flights split at landings.
 */
@Singleton
public class LateFixReviewer {
  private static final long SAME_CUT_MS = 10_000;

  /** It rests after each transmitter while the live path is this late. */
  private static final long LIVE_LATE_MS = 80;

  private final Sql sql;
  private final FlightHistory flights;
  private final HistoryStore historyStore;
  private final RegistryStore registry;
  private final Fusion fusion;
  private final LiveDelay live;

  LateFixReviewer(
      Pool pool,
      FlightHistory flights,
      HistoryStore historyStore,
      RegistryStore registry,
      LiveDelay live,
      Configuration config) {
    this.live = live;
    this.sql = new Sql(pool);
    this.flights = flights;
    this.historyStore = historyStore;
    this.registry = registry;
    this.fusion = new Fusion(config.flightGap());
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("history reviewer", this::reviewNext).inBackground();
  }

  /** Has the flights judged again in which a period was set aside, or no longer is. */
  public void reconsider(SetAsidePeriod period) {
    ReviewQueue.add(sql, period);
  }

  private void reviewNext() throws InterruptedException {
    ReviewQueue.Entry entry = ReviewQueue.take(sql).orElse(null);
    if (entry == null) {
      Thread.sleep(500);
      return;
    }
    Set<String> subjects = registry.current().subjectsOf(List.of(entry.transmitter()));
    flights
        .find(new FlightHistory.Search(subjects, null, entry.from(), entry.to()))
        .toList()
        .forEach(this::review);
    ReviewQueue.finish(sql, entry);
    if (live.ms().orElse(0) > LIVE_LATE_MS) {
      Thread.sleep(100);
    }
  }

  private void review(Flight flight) {
    List<Fix> marks = new ArrayList<>();
    List<Fix> vindications = new ArrayList<>();
    boolean tainted = false;
    TrackState track = null;
    for (Iterator<StoredFix> fixes =
            flights.fixes(flight, Area.EVERYWHERE, flight.start(), flight.end()).iterator();
        fixes.hasNext(); ) {
      StoredFix stored = fixes.next();
      List<Hearing> credible = stored.credible();
      if (credible.isEmpty()) {
        tainted = true;
        continue;
      }
      Fix fix =
          stored.fix().toBuilder()
              .clearRejected()
              .clearTakeOff()
              .setHearing(credible.get(0))
              .build();
      if (stored.rejection().isPresent()) {
        vindications.add(fix.toBuilder().setRejected("").build());
      }
      Optional<Fusion.Step> step =
          fusion.advance(flight.subject(), track, fix, Fusion.Surroundings.UNKNOWN);
      if (step.isPresent()) {
        track = step.get().track();
        marks.addAll(step.get().marks());
      }
    }
    if (tainted) {
      // True fixes may have lost to those that no station can vouch for, so all is judged anew.
      marks.addAll(0, vindications);
    }
    // Live fusion knew more, and may have cut the flight a few fixes later.
    marks.removeIf(
        mark -> mark.getTakeOff() && flight.end().toEpochMilli() - mark.getTimeMs() < SAME_CUT_MS);
    if (!marks.isEmpty()) {
      historyStore.store(marks);
    }
    sql.run("update flight set logged = false where id = $1 and logged", flight.id());
  }
}
