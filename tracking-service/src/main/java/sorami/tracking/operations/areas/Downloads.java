package sorami.tracking.operations.areas;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import sorami.maps.download.Download;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.tracking.operations.disk.Disks;
import sorami.tracking.registry.tiles.TileSets;
import sorami.tracking.support.threads.Workers;

/**
 * Works through the sets that wait to be downloaded. One replica does, and goes on after a restart.
 */
@Singleton
public class Downloads {
  private static final long IDLE_MS = 500;
  private static final Duration TURN = Duration.ofMinutes(1);
  private static final String LOCK = "(hashtext('sorami tile download'))";

  private final TileSets sets;
  private final Disks disks;

  Downloads(TileSets sets, Disks disks) {
    this.sets = sets;
    this.disks = disks;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers
        .start(
            "area download",
            () -> {
              Thread.sleep(IDLE_MS);
              Optional<TileSet> oldest =
                  sets.all().stream()
                      .filter(set -> set.progress().state() == TileSet.State.DOWNLOADING)
                      .reduce((newer, older) -> older);
              if (oldest.isPresent()) {
                takeTurn(oldest.get());
              }
            })
        .inBackground();
  }

  /**
   * Whether so much more can be stored before stations would be held back. Yes if that is not
   * known.
   */
  public boolean hasRoomFor(long bytes) {
    return disks.all().stream()
        .filter(disk -> disk.name().equals(Disks.DATABASE))
        .allMatch(disk -> disk.freeBytes() - bytes > disk.lowBytes());
  }

  private void takeTurn(TileSet set) throws InterruptedException {
    long beganNs = System.nanoTime();
    try (Connection connection = sets.connect();
        Statement sql = connection.createStatement()) {
      ResultSet locked = sql.executeQuery("select pg_try_advisory_lock" + LOCK);
      if (locked.next() && locked.getBoolean(1)) {
        TileStore store = new TileStore(connection);
        try {
          new Download(store, Download.Sleeper.REAL)
              .run(set.id(), now -> hasRoomFor(0) && System.nanoTime() - beganNs < TURN.toNanos());
          if (!hasRoomFor(0)) {
            store.setState(set.id(), TileSet.State.NO_ROOM);
          }
        } finally {
          sql.execute("select pg_advisory_unlock" + LOCK);
        }
      }
    } catch (IOException | SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
