package sorami.tracking.support.kafka;

import io.vertx.pgclient.PgException;
import java.time.DateTimeException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Tells records that can never be written from a database that cannot write for now. */
final class FaultyRecords {
  /** The class of SQLSTATE for a value that its column cannot hold. */
  private static final String DATA_FAULT = "22";

  private FaultyRecords() {}

  static boolean areCauseOf(RuntimeException failure) {
    return failure instanceof PgException pg
        ? pg.getSqlState().startsWith(DATA_FAULT)
        : failure instanceof IndexOutOfBoundsException
            || failure instanceof ArithmeticException
            || failure instanceof DateTimeException;
  }

  /** Those that fail alone, found by halving. Any other failure is thrown. */
  static <T> List<T> among(List<T> items, Consumer<List<T>> writer) {
    try {
      writer.accept(items);
      return List.of();
    } catch (RuntimeException e) {
      if (!areCauseOf(e)) {
        throw e;
      }
      int half = items.size() / 2;
      return half == 0
          ? List.copyOf(items)
          : Stream.concat(
                  among(items.subList(0, half), writer).stream(),
                  among(items.subList(half, items.size()), writer).stream())
              .toList();
    }
  }
}
