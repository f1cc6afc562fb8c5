package sorami.maps.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.maps.tiles.Bounds;
import sorami.maps.tiles.TileId;

/** The tables {@code tile_set} and {@code tile}, in SQL that PostgreSQL and SQLite share. */
public final class TileStore implements AutoCloseable {
  /** Takes tiles one by one. */
  public interface Sink {
    void accept(TileId id, byte[] tile) throws IOException, SQLException;
  }

  /** What is done whole or not at all. */
  public interface Work {
    void run() throws IOException, SQLException;
  }

  private static final int ROWS_AT_ONCE = 50;

  private final Connection connection;

  public TileStore(Connection connection) {
    this.connection = connection;
  }

  /** The newest first. */
  public List<TileSet> sets() throws SQLException {
    List<TileSet> sets = new ArrayList<>();
    try (PreparedStatement query = prepare("select * from tile_set order by place desc, id");
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        sets.add(
            new TileSet(
                row.getString("id"),
                TileSet.Kind.valueOf(row.getString("kind")),
                row.getString("name"),
                row.getString("credit"),
                Bounds.parse(row.getString("bounds")),
                row.getInt("min_zoom"),
                row.getInt("max_zoom"),
                row.getDouble("cell_m"),
                row.getString("origin"),
                Stream.of(row.getString("boxes").split(";"))
                    .filter(box -> !box.isEmpty())
                    .map(Bounds::parse)
                    .toList(),
                new TileSet.Progress(
                    TileSet.State.valueOf(row.getString("state")),
                    row.getLong("held"),
                    row.getLong("absent"),
                    row.getLong("wanted"),
                    row.getLong("bytes"))));
      }
    }
    return sets;
  }

  public Optional<TileSet> set(String id) throws SQLException {
    return sets().stream().filter(set -> set.id().equals(id)).findFirst();
  }

  /** Adds it, or describes it anew. Its tiles stay. */
  public void save(TileSet set) throws SQLException {
    run(
        """
        insert into tile_set (id, kind, name, credit, bounds, min_zoom, max_zoom, cell_m, origin, boxes, state, wanted, held, absent, bytes, place)
        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, 0, 0, (select coalesce(max(place), 0) + 1 from tile_set))
        on conflict (id) do update set kind = excluded.kind, name = excluded.name, credit = excluded.credit, bounds = excluded.bounds,
          min_zoom = excluded.min_zoom, max_zoom = excluded.max_zoom, cell_m = excluded.cell_m, state = excluded.state, wanted = excluded.wanted""",
        set.id(),
        set.kind().name(),
        set.name(),
        set.credit(),
        set.bounds().text(),
        set.minZoom(),
        set.maxZoom(),
        set.cellM(),
        set.origin(),
        set.boxes().stream().map(Bounds::text).collect(Collectors.joining(";")),
        set.progress().state().name(),
        set.progress().wanted());
  }

  /** One that is ready stays so. */
  public void setState(String set, TileSet.State state) throws SQLException {
    run("update tile_set set state = ? where id = ? and state <> 'READY'", state.name(), set);
  }

  /** Has a finished download ask again for the tiles that its server did not have. */
  public void askAgain(String set) throws IOException, SQLException {
    inTransaction(
        () -> {
          if (run(
                  "update tile_set set state = 'DOWNLOADING' where id = ? and state = 'READY' and absent > 0 and kind <> 'FETCHED' and boxes <> ''",
                  set)
              > 0) {
            run("delete from tile where set_id = ? and length(data) = 0", set);
            recount(set);
          }
        });
  }

  public void remove(String set) throws SQLException {
    run("delete from tile_set where id = ?", set);
  }

  /** Empty if it is not held, or is known not to exist. */
  public Optional<byte[]> tile(String set, TileId id) throws SQLException {
    return first(
            "select data from tile where set_id = ? and zoom = ? and x = ? and y = ?",
            set,
            id.zoom(),
            id.x(),
            id.y())
        .filter(tile -> tile.length > 0);
  }

  /** As any set got it from this address. */
  public Optional<byte[]> tileFrom(String origin, TileId id) throws SQLException {
    return first(
        "select data from tile join tile_set on id = set_id where origin = ?  and zoom = ? and x = ? and y = ? and length(data) > 0 limit 1",
        origin,
        id.zoom(),
        id.x(),
        id.y());
  }

  /** Keeps a tile, or with no bytes that there is none, and counts it. */
  public void put(String set, TileId id, byte[] tile) throws IOException, SQLException {
    inTransaction(
        () -> {
          if (insert(set, id, tile)) {
            run(
                "update tile_set set held = held + 1, absent = absent + ?, bytes = bytes + ? where id = ?",
                tile.length == 0 ? 1 : 0,
                tile.length,
                set);
          }
        });
  }

  /** For many tiles in one transaction, which ends with {@link #recount}. False if it was held. */
  public boolean insert(String set, TileId id, byte[] tile) throws SQLException {
    return run(
            "insert into tile values (?, ?, ?, ?, ?) on conflict do nothing",
            set,
            id.zoom(),
            id.x(),
            id.y(),
            tile)
        > 0;
  }

  public void recount(String set) throws SQLException {
    run(
        "update tile_set set (held, absent, bytes) = (select count(*), count(*) filter (where length(data) = 0), coalesce(sum(length(data)), 0) from tile where set_id = ?) where id = ?",
        set,
        set);
  }

  public Set<TileId> held(String set) throws SQLException {
    Set<TileId> held = new HashSet<>();
    try (PreparedStatement query = prepare("select zoom, x, y from tile where set_id = ?", set);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        held.add(new TileId(row.getInt(1), row.getInt(2), row.getInt(3)));
      }
    }
    return held;
  }

  /** Replaces what the other store has of the set. */
  public void copy(TileSet set, TileStore to) throws IOException, SQLException {
    to.inTransaction(
        () ->
            inTransaction(
                () -> {
                  to.remove(set.id());
                  to.save(set);
                  try (PreparedStatement query =
                      prepare("select zoom, x, y, data from tile where set_id = ?", set.id())) {
                    query.setFetchSize(ROWS_AT_ONCE);
                    ResultSet row = query.executeQuery();
                    while (row.next()) {
                      to.insert(
                          set.id(),
                          new TileId(row.getInt(1), row.getInt(2), row.getInt(3)),
                          requireNonNullElse(row.getBytes(4), new byte[0]));
                    }
                  }
                  to.recount(set.id());
                }));
  }

  /** Within another, it is part of that one. */
  public void inTransaction(Work work) throws IOException, SQLException {
    if (!connection.getAutoCommit()) {
      work.run();
      return;
    }
    connection.setAutoCommit(false);
    try {
      work.run();
      connection.commit();
    } finally {
      connection.rollback();
      connection.setAutoCommit(true);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private Optional<byte[]> first(String sql, Object... values) throws SQLException {
    try (PreparedStatement query = prepare(sql, values);
        ResultSet row = query.executeQuery()) {
      return row.next()
          ? Optional.of(requireNonNullElse(row.getBytes(1), new byte[0]))
          : Optional.empty();
    }
  }

  private int run(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      return statement.executeUpdate();
    }
  }

  private PreparedStatement prepare(String sql, Object... values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
