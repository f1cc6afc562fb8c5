package sorami.edge.decode.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;

/** Splits a line into cells, whichever separator it was saved with. */
public final class Cells {
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  /** Even with decimal commas, a row has no more than this many of a separator not its own. */
  private static final int MOST_STRAY_SEPARATORS = 2;

  private Cells() {}

  /** Full-width digits and letters become plain ones, and each cell is trimmed. */
  public static List<String> split(String line) throws BadRecordException {
    String text = Normalizer.normalize(line, Normalizer.Form.NFKC).replace('\u2212', '-');
    char separator = separator(text);
    List<String> cells = text.indexOf('"') < 0 ? plain(text, separator) : quoted(text, separator);
    return cells.stream().map(Cells::unwrap).toList();
  }

  private static char separator(String text) {
    for (char separator : SEPARATORS) {
      if (text.chars().filter(c -> c == separator).count() > MOST_STRAY_SEPARATORS) {
        return separator;
      }
    }
    return ',';
  }

  private static List<String> plain(String text, char separator) {
    return List.of(text.split(separator == '|' ? "\\|" : String.valueOf(separator), -1));
  }

  private static List<String> quoted(String text, char separator) throws BadRecordException {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.getRecords().get(0).toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadRecordException(Fault.BAD_VALUE, "a quotation mark has no partner");
    }
  }

  /** People write {@code '0001} or {@code ="0001"} to keep a spreadsheet off leading zeros. */
  private static String unwrap(String cell) {
    String text = cell.strip();
    if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1);
    }
    return text.startsWith("'") ? text.replace("'", "") : text;
  }
}
