package sorami.edge.decode.log;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import sorami.edge.decode.BadRecordException;

/** Reads numbers with a decimal point or a decimal comma. */
final class Numbers {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]{1,2})?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9][0-9]{0,2}([, ][0-9]{3})+");
  private static final Set<String> BLANKS = Set.of("", "-", "na", "n/a", "#n/a", "nan", "null");

  private Numbers() {}

  static boolean isBlank(String cell) {
    return BLANKS.contains(cell.toLowerCase(Locale.ROOT));
  }

  static double decimal(LogColumn column, String cell, long min, long max)
      throws BadRecordException {
    double value =
        NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
    if (!(value >= min && value <= max)) {
      throw BadRecordException.value(column.heading(), cell, "a number from " + min + " to " + max);
    }
    return value;
  }

  /** For a column that the prototype writes as whole numbers, so that 1,200 is not 1.2. */
  static double usuallyWhole(LogColumn column, String cell, long min, long max)
      throws BadRecordException {
    return decimal(
        column, GROUPED.matcher(cell).matches() ? cell.replaceAll("[, ]", "") : cell, min, max);
  }

  static long whole(LogColumn column, String cell, long min, long max) throws BadRecordException {
    double value = usuallyWhole(column, cell, min, max);
    // 4.29E+09 is what is left after a spreadsheet has rounded a long number.
    if (value != Math.rint(value) || cell.contains("E") || cell.contains("e")) {
      throw BadRecordException.value(column.heading(), cell, "a whole number with all its digits");
    }
    return (long) value;
  }
}
