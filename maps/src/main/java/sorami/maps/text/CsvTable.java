package sorami.maps.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import sorami.core.text.Encodings;

/** Finds columns by their headings, whatever the encoding, the separator and the title above. */
public final class CsvTable {
  private static final int MOST_TITLE_ROWS = 10;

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
    String text = Encodings.decode(file).replace("\u001A", "");
    for (char separator : new char[] {',', '\t', ';', '|'}) {
      Optional<List<Row>> rows = read(text, separator, mostRows);
      if (rows.isPresent()) {
        return rows;
      }
    }
    return Optional.empty();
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

  private Optional<List<Row>> read(String text, char separator, int mostRows)
      throws UnclosedQuoteException {
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(false)
            .get();
    Map<String, Integer> columns = Map.of();
    List<String> headingRow = List.of();
    List<Row> rows = new ArrayList<>();
    long number = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        number = record.getRecordNumber();
        if (rows.size() > mostRows || (columns.isEmpty() && number > MOST_TITLE_ROWS + 1)) {
          break;
        } else if (columns.isEmpty()) {
          headingRow = record.toList();
          columns = columns(headingRow);
        } else if (record.stream().anyMatch(cell -> !cell.isBlank())
            && !record.toList().equals(headingRow)) {
          Map<String, String> cells = new HashMap<>();
          columns.forEach(
              (column, at) ->
                  cells.put(
                      column,
                      at < record.size() ? record.get(at).replace('\u00A0', ' ').strip() : ""));
          rows.add(new Row(number, cells));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (!columns.isEmpty()) {
        throw new UnclosedQuoteException(number + 1);
      }
    }
    return columns.isEmpty() ? Optional.empty() : Optional.of(rows);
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
