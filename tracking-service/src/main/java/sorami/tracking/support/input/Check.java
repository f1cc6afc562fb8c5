package sorami.tracking.support.input;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Transmitters;
import sorami.core.geo.LatLon;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;

/** Checks what clients send. Each refusal names the field. */
public final class Check {
  public static final int NAME_LENGTH = 200;

  static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
  static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

  /** The offset may be Z, +09:00, +0900 or +09. */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .parseLenient()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private static final Pattern INVISIBLE = Pattern.compile("[\\s\\p{Z}\\p{Cf}]*+");

  private Check() {}

  public static <T> T present(String field, @Nullable T value) {
    if (value == null) {
      throw ErrorCode.MISSING.refusal(field);
    }
    return value;
  }

  public static <T> T body(@Nullable T body) {
    if (body == null) {
      throw ErrorCode.BODY_MISSING.refusal();
    }
    return body;
  }

  public static String text(String field, @Nullable String value, int maxLength) {
    return present(field, optionalText(field, value, maxLength));
  }

  /** Null for text that shows nothing. */
  public static @Nullable String optionalText(String field, @Nullable String value, int maxLength) {
    if (value == null || value.isBlank() || INVISIBLE.matcher(value).matches()) {
      return null;
    }
    if (value.length() > maxLength) {
      throw ErrorCode.TEXT_TOO_LONG.refusal(field, maxLength);
    }
    if (value.codePoints().anyMatch(Check::isUnfitForText)) {
      throw ErrorCode.CONTROL_CHARACTER.refusal(field);
    }
    // The replacement character: what a file in another code page leaves when it is read as
    // Shift_JIS.
    if (value.indexOf(0xFFFD) >= 0) {
      throw ErrorCode.GARBLED_TEXT.refusal(field);
    }
    return value.strip();
  }

  /** What PostgreSQL or XML could not hold. */
  private static boolean isUnfitForText(int c) {
    return (Character.isISOControl(c) && c != '\n' && c != '\r' && c != '\t')
        || Character.getType(c) == Character.SURROGATE
        || c == 0xFFFE
        || c == 0xFFFF;
  }

  public static double number(String field, @Nullable Double value, long min, long max) {
    double number = present(field, value);
    if (Double.isNaN(number)) {
      throw ErrorCode.NOT_A_NUMBER.refusal(field, min, max);
    }
    if (number < min || number > max) {
      throw ErrorCode.OUT_OF_RANGE.refusal(field, min, max);
    }
    return number;
  }

  public static int wholeNumber(String field, String text, int min, int max) {
    return (int)
        number(
            field, text.matches("-?[0-9]{1,9}") ? Double.parseDouble(text) : Double.NaN, min, max);
  }

  /** NaN, which no range admits, for text that is not a number. */
  public static double decimal(String text) {
    return text.strip().matches("[+-]?[0-9]{1,20}([.][0-9]{0,20})?([eE][+-]?[0-9]{1,3})?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }

  public static LatLon point(@Nullable Double lat, @Nullable Double lon) {
    return new LatLon(number("lat", lat, -90, 90), number("lon", lon, -180, 180));
  }

  public static Optional<Instant> time(String field, @Nullable String text) {
    if (text == null) {
      return Optional.empty();
    }
    try {
      // RFC 3339 allows a space for the T. A later one is the plus sign of a query that was not
      // encoded.
      String spelt =
          text.strip()
              .replaceFirst("(?<=^.{10}) ", "T")
              .replaceFirst("(?<=\\d) (?=\\d\\d:?\\d\\d$)", "+");
      Instant time = OffsetDateTime.parse(spelt, TIME).toInstant();
      if (!time.isBefore(EARLIEST) && !time.isAfter(LATEST)) {
        return Optional.of(time.truncatedTo(ChronoUnit.MILLIS));
      }
    } catch (DateTimeParseException e) {
      throw notATime(field);
    }
    throw notATime(field);
  }

  private static Refusal notATime(String field) {
    return ErrorCode.BAD_TIME.refusal(field);
  }

  /** Japan's, unless the client names another. */
  public static ZoneId zone(@Nullable String name) {
    try {
      return ZoneId.of(requireNonNullElse(name, "Asia/Tokyo"));
    } catch (DateTimeException e) {
      throw ErrorCode.BAD_TIME_ZONE.refusal();
    }
  }

  public static String transmitter(String field, @Nullable String typed) {
    return Transmitters.parse(text(field, typed, NAME_LENGTH))
        .orElseThrow(
            () ->
                ErrorCode.BAD_TRANSMITTER.refusal(
                    field, String.valueOf(typed), Transmitters.EXAMPLES));
  }

  /** An ID in a path. One that cannot exist gets the same answer as one that does not. */
  public static UUID id(String text) {
    try {
      return UUID.fromString(text);
    } catch (IllegalArgumentException e) {
      throw Refusal.notFound();
    }
  }

  /** One of an enum's constants, by its {@link #label}. */
  public static <E extends Enum<E>> E choice(String field, @Nullable String text, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    return all.stream()
        .filter(constant -> label(constant).equals(text))
        .findFirst()
        .orElseThrow(
            () -> ErrorCode.UNKNOWN_CHOICE.refusal(field, all.stream().map(Check::label).toList()));
  }

  /** How an enum's constant is spelt in the API. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
