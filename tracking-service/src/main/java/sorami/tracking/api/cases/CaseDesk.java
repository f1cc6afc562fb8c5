package sorami.tracking.api.cases;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.alerts.AlertFinder;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.records.cases.CaseTables;
import sorami.tracking.records.cases.FlightAnchor;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.visibility.CaseGate;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.VisibleCase;

/** Reads and changes cases for a viewer. Every method waits for the database. */
@Singleton
public class CaseDesk {
  /** Of one organisation in one case. */
  private static final int MOST_PARTS = 300;

  private static final int NOTE_LENGTH = 4000;

  /** History is written a moment after the map has shown a fix. */
  private static final Duration HISTORY_AWAITED = Duration.ofSeconds(8);

  /** One change of one case, in a transaction that has it locked. */
  public record Change(CaseTables tables, VisibleCase file, Viewer viewer, Instant now) {
    public CaseFile.Signature signature() {
      return new CaseFile.Signature(viewer.user(), viewer.name(), now);
    }

    void note(@Nullable String text, CaseFile.Owner owner) {
      if (text != null) {
        tables.add(file.id(), new CaseFile.Note(owner, signature(), text));
      }
    }

    public void add(FlightAnchor flight) {
      if (!file.has(flight)) {
        tables.add(file.id(), CaseFile.Owner.of(viewer), flight);
      }
    }

    void audit(Action action, String what, String reason) {
      Audit.record(tables.sql(), viewer, action, "case " + file.reference() + what, reason);
    }
  }

  private final Pool pool;
  private final Gates gates;
  private final FlightHistory history;
  private final LivePicture picture;
  private final AlertFinder alerts;
  private final Clock clock;

  CaseDesk(
      Pool pool,
      Gates gates,
      FlightHistory history,
      LivePicture picture,
      AlertFinder alerts,
      Clock clock) {
    this.pool = pool;
    this.gates = gates;
    this.history = history;
    this.picture = picture;
    this.alerts = alerts;
    this.clock = clock;
  }

  static @Nullable String note(@Nullable String text) {
    return Check.optionalText("note", text, NOTE_LENGTH);
  }

  public Stream<VisibleCase> all(Viewer viewer) {
    CaseGate gate = gate(viewer);
    return new CaseTables(new Sql(pool))
        .of(viewer.org()).stream().flatMap(file -> gate.admit(file).stream());
  }

  public VisibleCase require(Viewer viewer, String id) {
    return admit(viewer, new CaseTables(new Sql(pool)).byId(Check.id(id)));
  }

  private VisibleCase admit(Viewer viewer, Optional<CaseFile> file) {
    return file.flatMap(gate(viewer)::admit).orElseThrow(Refusal::notFound);
  }

  /** Returns its ID. */
  String open(
      Viewer viewer, @Nullable Circle place, @Nullable Instant happenedAt, Consumer<Change> work) {
    return inTransaction(
        tables -> {
          Change change =
              new Change(
                  tables,
                  admit(viewer, Optional.of(tables.open(viewer, now(), place, happenedAt))),
                  viewer,
                  now());
          work.accept(change);
          return change.file().id().toString();
        });
  }

  /** Adds to a case that is open. Whoever does that has taken it up. */
  public void add(Viewer viewer, String id, Consumer<Change> work) {
    change(
        viewer,
        id,
        change -> {
          requireRoom(change.file());
          change.tables().setState(change.file().id(), viewer, null, change.now());
          work.accept(change);
        });
  }

  static void requireRoom(VisibleCase file) {
    if (file.isClosed()) {
      throw ErrorCode.CASE_CLOSED.refusal();
    }
    if (file.size() >= MOST_PARTS) {
      throw ErrorCode.CASE_FULL.refusal(MOST_PARTS);
    }
  }

  void change(Viewer viewer, String id, Consumer<Change> work) {
    inTransaction(
        tables -> {
          work.accept(
              new Change(tables, admit(viewer, tables.locked(Check.id(id))), viewer, now()));
          return id;
        });
  }

  /**
   * The gate reads history on a connection of its own, so many changes at once would wait for each
   * other's.
   */
  private synchronized <T> T inTransaction(Function<CaseTables, T> work) {
    return Sql.inTransaction(pool, sql -> work.apply(new CaseTables(sql)));
  }

  /** The flights that a request names by the viewer's IDs. */
  List<FlightAnchor> anchors(
      Viewer viewer, @Nullable String alert, @Nullable String flight, @Nullable String track) {
    Gate gate = gates.open(viewer);
    CaseGate cases = gate.cases(history);
    List<FlightAnchor> anchors = new ArrayList<>();
    if (alert != null) {
      anchors.addAll(cases.anchors(alerts.require(gate, alert), picture.tracks()));
    }
    if (flight != null) {
      anchors.add(gate.flights(history).open(flight).orElseThrow(Refusal::notFound).anchor());
    }
    if (track != null) {
      anchors.add(cases.anchor(track, picture.tracks()).orElseThrow(Refusal::notFound));
    }
    long endNs = System.nanoTime() + HISTORY_AWAITED.toNanos();
    while (!anchors.stream().allMatch(cases::isStored) && System.nanoTime() - endNs < 0) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
    }
    return anchors;
  }

  private CaseGate gate(Viewer viewer) {
    return gates.open(viewer).cases(history);
  }

  private Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }
}
