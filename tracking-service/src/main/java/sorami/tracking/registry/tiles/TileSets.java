package sorami.tracking.registry.tiles;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.tracking.support.threads.Workers;

/** Opens the store of tiles, and keeps this replica's list of its sets current. */
@Singleton
public class TileSets {
  private static final long POLL_MS = 1000;
  private static final int TIMEOUT_MS = 120_000;

  /** Work on the store. */
  public interface Work<T> {
    T on(TileStore store) throws IOException, SQLException;
  }

  private final DataSource database;
  private volatile List<TileSet> sets = List.of();

  TileSets(DataSource database) {
    this.database = database;
  }

  /** Before fusion starts, so that the first fixes have their ground. */
  void start(@Observes @Priority(2) StartupEvent event, Workers workers) {
    refresh();
    workers.start(
        "tile set poll",
        () -> {
          Thread.sleep(POLL_MS);
          refresh();
        });
  }

  /** The newest first, without what is only fetched as needed. The same list until one changes. */
  public List<TileSet> all() {
    return sets;
  }

  public Connection connect() throws SQLException {
    Connection connection = database.getConnection();
    connection.setNetworkTimeout(Runnable::run, TIMEOUT_MS);
    return connection;
  }

  public TileStore open() throws SQLException {
    return new TileStore(connect());
  }

  /** Waits for the database. */
  public <T> T read(Work<T> work) {
    try (TileStore store = open()) {
      return work.on(store);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** When it returns, this replica already lists the result. */
  public <T> T change(Work<T> work) {
    T result = read(work);
    refresh();
    return result;
  }

  private synchronized void refresh() {
    List<TileSet> fresh =
        read(TileStore::sets).stream().filter(set -> set.kind() != TileSet.Kind.FETCHED).toList();
    sets = fresh.equals(sets) ? sets : fresh;
  }
}
