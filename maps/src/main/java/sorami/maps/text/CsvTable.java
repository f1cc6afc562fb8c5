package sorami.maps.text;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds columns by their headings, whatever the encoding, the separator and the title above. */
public final class CsvTable {

  /** A row, numbered as a spreadsheet numbers it, with the cells of the columns that were found. */
  public record Row(long number, Map<String, String> cells) {
    public String cell(String column) {
      return cells.getOrDefault(column, "");
    }
  }

  /** A quotation mark has no partner. */
  public static final class UnclosedQuoteException extends IOException {
    private static final long serialVersionUID = 1;
    public final long row;

    UnclosedQuoteException(long row) {
      super("row " + row + " has a quotation mark with no partner");
      this.row = row;
    }
  }

  private final Map<String, List<String>> headings;
  private final Set<String> required;

  /**
   * Each column has its possible headings, the likeliest first, as {@link #plain} gives them. One
   * that holds {@code .*} is a regular expression.
   */
  public CsvTable(Map<String, List<String>> headings, Set<String> required) {
    this.headings = headings;
    this.required = required;
  }

  /** Empty if no row has the required headings. It stops at one row more than the most. */
  public Optional<List<Row>> read(byte[] file, int mostRows) throws UnclosedQuoteException {
    return CsvRows.read(file, () -> new Reading(mostRows)).map(reading -> reading.rows);
  }

  /** A number as typed in either width, with a decimal point or comma. NaN for anything else. */
  public static double number(String cell) {
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).strip().replace('−', '-');
    text =
        text.matches("[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+[.][0-9]*")
            ? text.replace(",", "")
            : text.replace(',', '.');
    return text.matches("[+-]?([0-9]{1,20}([.][0-9]{0,30})?|[.][0-9]{1,30})([eE][+-]?[0-9]{1,3})?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }

  private final class Reading implements CsvRows.Gatherer {
    private final int mostRows;
    private final List<Row> rows = new ArrayList<>();
    private Map<String, Integer> columns = Map.of();
    private List<String> headingRow = List.of();

    Reading(int mostRows) {
      this.mostRows = mostRows;
    }

    @Override
    public boolean hasHeadings() {
      return !columns.isEmpty();
    }

    @Override
    public boolean take(long number, List<String> record) {
      if (columns.isEmpty()) {
        headingRow = record;
        columns = columns(headingRow);
      } else if (record.stream().anyMatch(cell -> !cell.isBlank()) && !record.equals(headingRow)) {
        Map<String, String> cells = new HashMap<>();
        columns.forEach(
            (column, at) ->
                cells.put(
                    column,
                    at < record.size() ? record.get(at).replace('\u00A0', ' ').strip() : ""));
        rows.add(new Row(number, cells));
      }
      return rows.size() <= mostRows;
    }
  }

  private Map<String, Integer> columns(List<String> row) {
    List<String> plain = row.stream().map(CsvTable::plain).toList();
    Map<String, Integer> columns = new HashMap<>();
    headings.forEach(
        (column, names) ->
            names.stream()
                .flatMap(
                    name ->
                        IntStream.range(0, plain.size())
                            .filter(at -> fits(plain.get(at), name))
                            .boxed())
                .findFirst()
                .ifPresent(at -> columns.put(column, at)));
    return columns.keySet().containsAll(required) ? columns : Map.of();
  }

  public static boolean fits(String plainHeading, String name) {
    return name.contains(".*") ? plainHeading.matches(name) : plainHeading.equals(name);
  }

  /** In lower case and half width, without spaces, underscores and a remark in brackets. */
  public static String plain(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[【].*|[\\s_\\p{Cf}-]", "");
  }
}
