package sorami.edge.decode.text;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sorami.edge.decode.BadRecordException;

/** Reads numbers with a decimal point or a decimal comma. */
public final class Numbers {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]{1,2})?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9][0-9]{0,2}([, ][0-9]{3})+");
  private static final Set<String> BLANKS = Set.of("", "-", "na", "n/a", "#n/a", "nan", "null");

  private Numbers() {}

  public static boolean isBlank(String cell) {
    return BLANKS.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static double decimal(String column, String cell, long min, long max)
      throws BadRecordException {
    double value =
        NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
    if (!(value >= min && value <= max)) {
      throw BadRecordException.value(column, cell, "a number from " + min + " to " + max);
    }
    return value;
  }

  /** For a column that is written as whole numbers, so that 1,200 is not 1.2. */
  private static double usuallyWhole(String column, String cell, long min, long max)
      throws BadRecordException {
    return decimal(
        column, GROUPED.matcher(cell).matches() ? cell.replaceAll("[, ]", "") : cell, min, max);
  }

  public static long whole(String column, String cell, long min, long max)
      throws BadRecordException {
    double value = usuallyWhole(column, cell, min, max);
    // 4.29E+09 is what is left after a spreadsheet has rounded a long number.
    if (value != Math.rint(value) || cell.contains("E") || cell.contains("e")) {
      throw BadRecordException.value(column, cell, "a whole number with all its digits");
    }
    return (long) value;
  }

  public static Optional<Double> optional(String column, String cell, long min, long max)
      throws BadRecordException {
    return isBlank(cell) ? Optional.empty() : Optional.of(usuallyWhole(column, cell, min, max));
  }
}
