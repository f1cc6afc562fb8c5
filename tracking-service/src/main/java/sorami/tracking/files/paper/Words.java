package sorami.tracking.files.paper;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.visibility.Identity;
import sorami.tracking.visibility.Named;

/**
 * One reader's language and time zone. The words are the dashboard's own, so that both say the
 * same.
 */
public final class Words {
  /** What Sorami can be read in. */
  public enum Language {
    JA,
    EN
  }

  /** The formatter leaves each entry of a dictionary in this form. */
  private static final Pattern ENTRY =
      Pattern.compile("(?m)^  '?([\\w.-]+)'?:\\s+(['\"])(.*)\\2,$");

  private static final Pattern ARGUMENT = Pattern.compile("\\{(\\w+)}");
  private static final Map<Language, Map<String, String>> DICTIONARIES =
      Map.of(Language.JA, read("ja"), Language.EN, read("en"));

  private final Language language;
  private final ZoneId zone;
  private final Map<String, String> words;

  public Words(Language language, ZoneId zone) {
    this.language = language;
    this.zone = zone;
    this.words = requireNonNull(DICTIONARIES.get(language));
  }

  private static Map<String, String> read(String language) {
    return ENTRY
        .matcher(Resources.text("/META-INF/resources/js/i18n/" + language + ".js"))
        .results()
        .collect(
            Collectors.toMap(
                entry -> entry.group(1), entry -> entry.group(3).replaceAll("\\\\(.)", "$1")));
  }

  public Language language() {
    return language;
  }

  public ZoneId zone() {
    return zone;
  }

  /** A phrase, given a name and a value for each of its arguments. */
  public String text(String key, Object... namesAndValues) {
    List<Object> given = List.of(namesAndValues);
    return ARGUMENT
        .matcher(requireNonNull(words.get(key), key))
        .replaceAll(
            name ->
                Matcher.quoteReplacement(
                    IntStream.range(0, given.size() / 2)
                        .filter(n -> given.get(2 * n).equals(name.group(1)))
                        .mapToObj(n -> shown(given.get(2 * n + 1)))
                        .findFirst()
                        .orElseThrow()));
  }

  /** The word for a value of the API. One that has none is shown as it is. */
  public String term(String group, @Nullable String value) {
    return value == null ? "" : words.getOrDefault(group + "." + value, value);
  }

  /** As the dashboard calls it. */
  public String name(Named aircraft) {
    Identity identity = aircraft.identity();
    return identity != null && identity.name() != null
        ? identity.name()
        : requireNonNullElse(
            aircraft.callSign(),
            text(aircraft.unclaimed() == null ? "anonymous" : "unclaimed")
                + " "
                + aircraft.label());
  }

  /** Above the ground if that is known, and each kind of height by its name. */
  public String height(@Nullable Double aglM, @Nullable Boolean estimated, @Nullable Double mslM) {
    if (aglM != null) {
      return text(
          "overGround",
          "height",
          estimated == null ? metres(aglM) : text("about", "height", metres(aglM)));
    }
    return mslM == null ? text("notKnown") : text("overSea", "height", metres(mslM));
  }

  public static String metres(double metres) {
    return Math.round(metres) + " m";
  }

  public static String position(LatLon at) {
    return String.format(Locale.ROOT, "%.5f, %.5f", at.lat(), at.lon());
  }

  /** Those that are there, one after another. */
  public static String joined(String separator, @Nullable String... parts) {
    return Arrays.stream(parts)
        .filter(part -> part != null && !part.isEmpty())
        .collect(Collectors.joining(separator));
  }

  /** Any value that a {@link Table} holds. */
  public String shown(@Nullable Object value) {
    if (value instanceof Instant time) {
      return written(time, "uuuu/MM/dd HH:mm:ss");
    }
    if (value instanceof Table.TimeOfDay clock) {
      return written(clock.time(), clock.dated() ? "MM/dd HH:mm" : "HH:mm");
    }
    if (value instanceof LocalDate day) {
      return written(day.atStartOfDay(zone).toInstant(), "uuuu/MM/dd");
    }
    if (value instanceof Duration length) {
      return String.format(Locale.ROOT, "%d:%02d", length.toHours(), length.toMinutesPart());
    }
    if (value instanceof Table.Share share) {
      return String.format(Locale.ROOT, "%.1f%%", 100 * share.ofOne());
    }
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return Objects.toString(value, "");
  }

  public String clock(Instant time) {
    return written(time, "HH:mm:ss");
  }

  private String written(Instant time, String pattern) {
    return DateTimeFormatter.ofPattern(
            language == Language.JA ? pattern : pattern.replace('/', '-'), Locale.ROOT)
        .format(time.atZone(zone));
  }
}
