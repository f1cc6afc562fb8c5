package sorami.tracking.support.sql;

import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlClient;
import io.vertx.mutiny.sqlclient.SqlConnection;
import io.vertx.mutiny.sqlclient.Transaction;
import io.vertx.mutiny.sqlclient.Tuple;
import java.lang.reflect.Array;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plain SQL for bulk work, on the reactive pool. It waits, so it is not for the event loop. */
public final class Sql {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private final SqlClient client;

  public Sql(SqlClient client) {
    this.client = client;
  }

  public static <T> T inTransaction(Pool pool, Function<Sql, T> work) {
    SqlConnection connection = pool.getConnection().await().atMost(TIMEOUT);
    try {
      Transaction transaction = connection.begin().await().atMost(TIMEOUT);
      T result;
      try {
        result = work.apply(new Sql(connection));
      } catch (RuntimeException e) {
        transaction.rollback().onFailure().recoverWithNull().await().atMost(TIMEOUT);
        throw e;
      }
      transaction.commit().await().atMost(TIMEOUT);
      return result;
    } finally {
      connection.closeAndForget();
    }
  }

  public <T> List<T> list(String sql, Function<Row, T> mapper, @Nullable Object... arguments) {
    List<T> items = new ArrayList<>();
    each(sql, row -> items.add(mapper.apply(row)), arguments);
    return items;
  }

  public void each(String sql, Consumer<Row> action, @Nullable Object... arguments) {
    client.preparedQuery(sql).execute(tuple(arguments)).await().atMost(TIMEOUT).forEach(action);
  }

  public <T> Optional<T> first(String sql, Function<Row, T> mapper, @Nullable Object... arguments) {
    return list(sql, mapper, arguments).stream().findFirst();
  }

  /** Returns the number of rows touched. */
  public int run(String sql, @Nullable Object... arguments) {
    return client.preparedQuery(sql).execute(tuple(arguments)).await().atMost(TIMEOUT).rowCount();
  }

  public void batch(String sql, List<Tuple> rows) {
    if (!rows.isEmpty()) {
      client.preparedQuery(sql).executeBatch(rows).await().atMost(TIMEOUT);
    }
  }

  /** Runs a statement once for many rows. Each of its parameters is one column, as an array. */
  public void bulk(String sql, List<Tuple> rows) {
    if (!rows.isEmpty()) {
      run(
          sql,
          IntStream.range(0, rows.get(0).size())
              .mapToObj(column -> column(rows, column))
              .toArray());
    }
  }

  /** The driver wants an array of the values' own class. Null, to unnest, is a column of nulls. */
  private static Object @Nullable [] column(List<Tuple> rows, int column) {
    List<Object> values = rows.stream().map(row -> row.getValue(column)).toList();
    return values.stream()
        .filter(Objects::nonNull)
        .findFirst()
        .map(
            sample ->
                values.toArray(
                    (Object[])
                        Array.newInstance(
                            sample instanceof Buffer ? Buffer.class : sample.getClass(), 0)))
        .orElse(null);
  }

  /** An array as PostgreSQL spells it. A column for {@link #bulk} cannot hold arrays themselves. */
  public static <T> String arrayText(List<T> items, Function<T, @Nullable Object> element) {
    StringJoiner text = new StringJoiner(",", "{", "}");
    for (T item : items) {
      Object value = element.apply(item);
      text.add(
          value == null
              ? "null"
              : '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"');
    }
    return text.toString();
  }

  public static Tuple tuple(@Nullable Object... values) {
    Tuple tuple = Tuple.tuple();
    for (Object value : values) {
      tuple.addValue(
          value instanceof Instant time
              ? time.atOffset(ZoneOffset.UTC)
              : value instanceof byte[] bytes ? Buffer.buffer(bytes) : value);
    }
    return tuple;
  }

  public static Instant time(Row row, String column) {
    return row.getOffsetDateTime(column).toInstant();
  }

  public static @Nullable Instant optionalTime(Row row, String column) {
    return row.getValue(column) == null ? null : time(row, column);
  }

  /** One column of a list, for a statement that takes it as an array. */
  public static <T> OffsetDateTime[] times(List<T> items, Function<T, Instant> time) {
    return items.stream()
        .map(item -> time.apply(item).atOffset(ZoneOffset.UTC))
        .toArray(OffsetDateTime[]::new);
  }

  public static <T> String[] texts(Collection<T> items, Function<T, String> text) {
    return items.stream().map(text).toArray(String[]::new);
  }

  /** Calls for one chunk after another, each given the one before, until one is not full. */
  public static <T> Stream<T> chunks(int size, UnaryOperator<List<T>> next) {
    return Stream.iterate(
            next.apply(List.of()),
            chunk -> !chunk.isEmpty(),
            chunk -> chunk.size() < size ? List.of() : next.apply(chunk))
        .flatMap(List::stream);
  }
}
