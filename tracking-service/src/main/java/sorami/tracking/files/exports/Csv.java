package sorami.tracking.files.exports;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes CSV that Excel opens correctly, in Japan too. */
public final class Csv {
  public static final String MEDIA_TYPE = "text/csv; charset=utf-8";

  /** Without it, Japanese Excel reads the file as Shift_JIS. */
  public static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final Pattern FORMULA = Pattern.compile("^[\\s\u3000]*[=+\\-@＝＋－＠]|^[\\t\\r]");

  private Csv() {}

  /** One line. Numbers stay numbers, and text that a spreadsheet would run stays text. */
  public static String line(List<? extends @Nullable Object> cells) {
    return CSVFormat.RFC4180.format(cells.stream().map(Csv::cell).toArray()) + "\r\n";
  }

  /** The time on a clock in the zone, with its offset. */
  public static String time(Instant time, ZoneId zone) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
  }

  /** Never with an exponent. */
  public static String decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static @Nullable Object cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return decimal(number);
    }
    return value instanceof String text && FORMULA.matcher(text).find() ? "'" + text : value;
  }
}
