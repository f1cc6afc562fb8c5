package sorami.edge.decode.text;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.chrono.JapaneseDate;
import java.time.chrono.JapaneseEra;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.FixTimes;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Settings.DateOrder;

/** Reads dates and times as programs and spreadsheets spell them. */
public final class WrittenTimes {
  private static final String CLOCK =
      "(?<before>午前|午後)? ?(?<h>\\d{1,2})[:時](?<m>\\d{1,2})(?:[:分](?:(?<s>\\d{1,2})"
          + "(?:[.,](?<f>\\d{1,9}))?秒?)?)? ?(?<after>[AP]M)?";
  private static final Pattern TIME = Pattern.compile(CLOCK);
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(?<date>.*?[^:])(?:,? +|T|(?<=日))"
              + CLOCK
              + " ?(?<zone>Z|UTC|JST|[+-]\\d\\d(?::?\\d\\d)?)?");
  private static final Pattern DATE =
      Pattern.compile(
          "(?<era>平成|令和|[HR](?=\\d))?(\\d{1,4}|[A-Z]{3,9})([-/. 年]) ?(\\d{1,2}|[A-Z]{3,9})[-/. 月,]+(\\d{1,4})日?");
  private static final Pattern DIGITS_ONLY = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern SERIAL = Pattern.compile("\\d{5}[.,]\\d+");
  private static final Pattern DAY_FRACTION = Pattern.compile("0[.,]\\d{5,}");
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

  /** A spreadsheet's day 0. */
  private static final LocalDateTime SERIAL_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

  private static final String ORDER_OPTION = "--date-order";

  private final ZoneId zone;
  private @Nullable DateOrder order;

  public WrittenTimes(Settings settings) {
    this.zone = settings.zone();
    this.order = settings.dateOrder();
  }

  /** Whether the date cannot be read until the order of day and month is known. */
  public boolean isUnclear(String cell) {
    try {
      if (order == null) {
        heardAt(cell);
      }
      return false;
    } catch (BadRecordException e) {
      return String.valueOf(e.getMessage()).endsWith(ORDER_OPTION);
    }
  }

  public Instant heardAt(String cell) throws BadRecordException {
    try {
      if (SERIAL.matcher(cell).matches()) {
        return SERIAL_EPOCH.plusSeconds(secondsOfDays(cell)).atZone(zone).toInstant();
      }
      Matcher parts = DATE_TIME.matcher(cell.toUpperCase(Locale.ROOT));
      if (cell.length() < 64 && parts.matches()) {
        LocalDateTime local = date(parts.group("date").strip(), cell).atTime(time(parts));
        String named = parts.group("zone");
        return local.atZone(named == null ? zone : ZoneId.of(named, ZoneId.SHORT_IDS)).toInstant();
      }
    } catch (DateTimeException | NumberFormatException e) {
      throw notADate(cell);
    }
    throw notADate(cell);
  }

  /** The fix's local time of day, as milliseconds of the UTC day. */
  public int msOfUtcDay(String cell, Instant heardAt) throws BadRecordException {
    LocalTime local = null;
    Matcher parts = TIME.matcher(cell.toUpperCase(Locale.ROOT));
    try {
      if (parts.matches() && parts.group("s") != null) {
        local = time(parts);
      } else if (DAY_FRACTION.matcher(cell).matches()) {
        local = LocalTime.MIDNIGHT.plusSeconds(secondsOfDays(cell));
      }
    } catch (DateTimeException e) {
      local = null;
    }
    if (local == null) {
      throw BadRecordException.value("time", cell, "a time of day with seconds, such as 14:36:00");
    }
    long offsetMs = zone.getRules().getOffset(heardAt).getTotalSeconds() * 1000L;
    return Math.floorMod(local.toNanoOfDay() / 1_000_000 - offsetMs, FixTimes.DAY_MS);
  }

  private static long secondsOfDays(String days) {
    return Math.round(Double.parseDouble(days.replace(',', '.')) * 86_400);
  }

  private static LocalTime time(Matcher parts) {
    int hour = Integer.parseInt(parts.group("h"));
    String half = parts.group("after") != null ? parts.group("after") : parts.group("before");
    if (half != null) {
      hour = hour % 12 + (half.equals("PM") || half.equals("午後") ? 12 : 0);
    }
    return LocalTime.of(
        hour,
        Integer.parseInt(parts.group("m")),
        Integer.parseInt(requireNonNullElse(parts.group("s"), "0")),
        Integer.parseInt((requireNonNullElse(parts.group("f"), "") + "000000000").substring(0, 9)));
  }

  private LocalDate date(String text, String cell) throws BadRecordException {
    Matcher parts = DATE.matcher(DIGITS_ONLY.matcher(text).replaceFirst("$1-$2-$3"));
    if (!parts.matches()) {
      throw notADate(cell);
    }
    int first = number(parts.group(2));
    int second = number(parts.group(4));
    int third = number(parts.group(5));
    String era = parts.group("era");
    if (era != null) {
      boolean reiwa = era.equals("令和") || era.equals("R");
      return LocalDate.from(
          JapaneseDate.of(reiwa ? JapaneseEra.REIWA : JapaneseEra.HEISEI, first, second, third));
    }
    return switch (orderOf(parts, first, second, third, cell)) {
      case YMD -> LocalDate.of(year(first), second, third);
      case DMY -> LocalDate.of(year(third), second, first);
      case MDY -> LocalDate.of(year(third), first, second);
    };
  }

  /** A row whose date can be read only one way settles the order for the rows after it. */
  private DateOrder orderOf(Matcher parts, int first, int second, int third, String cell)
      throws BadRecordException {
    if (first > 999 || parts.group(3).equals("年")) {
      return DateOrder.YMD;
    }
    if (Character.isLetter(parts.group(2).charAt(0))) {
      return DateOrder.MDY;
    }
    if (Character.isLetter(parts.group(4).charAt(0))) {
      return DateOrder.DMY;
    }
    if (order == null && third > 999) {
      if (first == second) {
        return DateOrder.DMY;
      } else if (first > 12 || parts.group(3).equals(".")) {
        order = DateOrder.DMY;
      } else if (second > 12) {
        order = DateOrder.MDY;
      }
    }
    if (order == null) {
      throw BadRecordException.value(
          "datetime", cell, "clear about the order of day, month and year: give " + ORDER_OPTION);
    }
    return order;
  }

  private static int number(String text) {
    return Character.isLetter(text.charAt(0))
        ? MONTHS.indexOf(text.substring(0, 3)) + 1
        : Integer.parseInt(text);
  }

  private static int year(int written) {
    return written < 100 ? 2000 + written : written;
  }

  private static BadRecordException notADate(String cell) {
    return BadRecordException.value(
        "datetime", cell, "a date and time such as 2017/12/26 14:36:01");
  }
}
