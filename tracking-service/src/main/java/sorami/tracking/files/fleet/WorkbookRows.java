package sorami.tracking.files.fleet;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import sorami.maps.text.CsvRows;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;

/** The rows of an .xlsx file, with each cell as the text that it shows. */
final class WorkbookRows {
  private static final int MOST_UNPACKED_MB = 40;
  private static final int MOST_COLUMNS = 200;

  /** A spreadsheet keeps no more digits of a number. */
  private static final int EXACT_DIGITS = 15;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private WorkbookRows() {}

  /** A zip, or the container of an .xls and of an .xlsx with a password. */
  static boolean isWorkbook(byte[] file) {
    return file.length > 4
        && List.of(0x504B0304, 0xD0CF11E0).contains(ByteBuffer.wrap(file).getInt());
  }

  /** Returns the gatherer of the first visible sheet that has its headings. */
  static <G extends CsvRows.Gatherer> Optional<G> read(
      byte[] file, Supplier<G> gatherers, Consumer<String> passedOver) {
    try {
      checkPackage(file);
      G found = null;
      try (ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(true, true))) {
        for (Sheet sheet : book.getSheets().toList()) {
          G gatherer = gatherers.get();
          try (Stream<Row> rows = sheet.openStream()) {
            Iterator<Row> filled =
                rows.filter(row -> row.getFirstNonEmptyCell().isPresent()).iterator();
            boolean empty = !filled.hasNext();
            if (found == null && sheet.getVisibility() == SheetVisibility.VISIBLE) {
              gather(filled, gatherer);
            }
            if (gatherer.hasHeadings()) {
              found = gatherer;
            } else if (!empty) {
              passedOver.accept(sheet.getName());
            }
          }
        }
      }
      return Optional.ofNullable(found);
    } catch (Refusal refusal) {
      throw refusal;
    } catch (IOException | RuntimeException damaged) {
      throw ErrorCode.WORKBOOK_DAMAGED.refusal();
    }
  }

  private static void gather(Iterator<Row> rows, CsvRows.Gatherer gatherer) {
    for (boolean more = true; more && rows.hasNext(); ) {
      Row row = rows.next();
      more =
          gatherer.goesOnAfter(
              row.getRowNum(), row.stream().limit(MOST_COLUMNS).map(WorkbookRows::text).toList());
    }
  }

  /** The sizes that a zip states are the sender's word, so it is unpacked to be measured. */
  private static void checkPackage(byte[] file) throws IOException {
    if (file[0] != 'P') {
      throw ErrorCode.WORKBOOK.refusal();
    }
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw ErrorCode.WORKBOOK.refusal();
      }
      int left = MOST_UNPACKED_MB << 20;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream part = zip.getInputStream(entry)) {
          left -= part.readNBytes(left + 1).length;
        }
        if (left < 0) {
          throw ErrorCode.ZIP_TOO_LARGE.refusal(MOST_UNPACKED_MB);
        }
      }
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return text(number.stripTrailingZeros(), requireNonNullElse(cell.getDataFormatString(), ""));
    }
    return ESCAPE
        .matcher(cell.getText())
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /**
   * A number that has lost digits is given as a spreadsheet shows it, by which it is known and
   * refused.
   */
  private static String text(BigDecimal number, String format) {
    if (Math.abs(number.precision() - number.scale()) > EXACT_DIGITS) {
      return String.format(Locale.ROOT, "%.5E", number.abs());
    }
    String digits =
        number.round(new MathContext(EXACT_DIGITS)).stripTrailingZeros().toPlainString();
    return format.matches("0{1,30}")
        ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
        : digits;
  }
}
