package sorami.tracking.files.paper;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rows of values: text, numbers, instants, dates, durations and the two kinds here. */
public record Table(List<String> headings, List<List<@Nullable Object>> rows)
    implements Paper.Block {
  /** An instant that is shown to the minute, and with its day only if it is {@code dated}. */
  public record TimeOfDay(Instant time, boolean dated) {}

  /** A part of a whole, shown in per cent. */
  public record Share(double ofOne) {}

  public static <T> Columns<T> of(Words words, List<T> items) {
    return new Columns<>(words, items);
  }

  /** Makes a table column by column. */
  public static final class Columns<T> {
    private final Words words;
    private final List<T> items;
    private final List<String> headings = new ArrayList<>();
    private final List<Function<T, @Nullable Object>> cells = new ArrayList<>();

    private Columns(Words words, List<T> items) {
      this.words = words;
      this.items = items;
    }

    /** The heading is a key of {@link Words}. */
    public Columns<T> column(String heading, Function<T, @Nullable Object> cell) {
      headings.add(words.text(heading));
      cells.add(cell);
      return this;
    }

    public Table table() {
      return new Table(headings, items.stream().map(this::row).toList());
    }

    private List<@Nullable Object> row(T item) {
      List<@Nullable Object> row = new ArrayList<>();
      cells.forEach(cell -> row.add(cell.apply(item)));
      return row;
    }
  }
}
