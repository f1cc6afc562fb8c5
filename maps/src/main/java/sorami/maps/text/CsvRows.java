package sorami.maps.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import sorami.core.text.Encodings;

/** The rows of a CSV file, whatever its encoding and its separator. */
public final class CsvRows {
  private static final int MOST_TITLE_ROWS = 10;

  /** Takes the rows of one reading of a file. */
  public interface Gatherer {
    /** Whether it has met the row of headings. */
    boolean hasHeadings();

    /** Returns whether it wants more. Rows are numbered as a spreadsheet numbers them. */
    boolean take(long number, List<String> cells);

    /** It gives up on a table whose headings are not near the top. */
    default boolean goesOnAfter(long number, List<String> cells) {
      return take(number, cells) && (hasHeadings() || number <= MOST_TITLE_ROWS);
    }
  }

  private CsvRows() {}

  /** Tries each separator with a new gatherer, and returns the first that finds its headings. */
  public static <G extends Gatherer> Optional<G> read(byte[] file, Supplier<G> gatherers)
      throws CsvTable.UnclosedQuoteException {
    String text = Encodings.decode(file).replace("\u001A", "");
    for (char separator : new char[] {',', '\t', ';', '|'}) {
      G gatherer = gatherers.get();
      read(text, separator, gatherer);
      if (gatherer.hasHeadings()) {
        return Optional.of(gatherer);
      }
    }
    return Optional.empty();
  }

  private static void read(String text, char separator, Gatherer gatherer)
      throws CsvTable.UnclosedQuoteException {
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(false)
            .get();
    long number = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        number = record.getRecordNumber();
        if (!gatherer.goesOnAfter(number, record.toList())) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (gatherer.hasHeadings()) {
        throw new CsvTable.UnclosedQuoteException(number + 1);
      }
    }
  }
}
