package sorami.core.aircraft;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A kind of radio identity: the part of a transmitter's name before the colon. */
public enum Scheme {
  /** The study measured 1 m. The range is five times the system's. */
  UHF("uhf", Scheme::isTerminalId, 1.5, 50_000),
  REMOTE_ID("rid", Pattern.compile("[!-~]{1,64}").asMatchPredicate(), 4, 20_000),
  ICAO("icao", Pattern.compile("[0-9A-F]{6}").asMatchPredicate(), 15, 600_000),
  /** Telemetry may come over a mobile network from anywhere. */
  MAVLINK(
      "mav",
      Pattern.compile(StationIds.PATTERN + "/(0|[1-9][0-9]{0,2})").asMatchPredicate(),
      1.5,
      Double.POSITIVE_INFINITY);

  private static final List<Scheme> ALL = List.of(values());
  private static final long MAX_UHF_ID = 0xFFFF_FFFFL;

  private final String prefix;

  @SuppressWarnings("ImmutableEnumChecker") // None holds state.
  private final Predicate<String> ids;

  private final double accuracyM;
  private final double rangeM;

  Scheme(String label, Predicate<String> ids, double accuracyM, double rangeM) {
    this.prefix = label + ":";
    this.ids = ids;
    this.accuracyM = accuracyM;
    this.rangeM = rangeM;
  }

  /** The scheme of a valid transmitter. */
  public static Scheme of(String transmitter) {
    return find(transmitter).orElseThrow(() -> new IllegalArgumentException("no such scheme"));
  }

  static Optional<Scheme> find(String name) {
    for (Scheme scheme : ALL) {
      if (scheme.includes(name)) {
        return Optional.of(scheme);
      }
    }
    return Optional.empty();
  }

  public String transmitter(String id) {
    return prefix + id;
  }

  public boolean includes(String transmitter) {
    return transmitter.startsWith(prefix);
  }

  /** One standard deviation of the horizontal error of a fix that states none. */
  public double accuracyM() {
    return accuracyM;
  }

  /** No station hears such a transmitter directly from further away. */
  public double rangeM() {
    return rangeM;
  }

  /** Whether other aircraft pass its bursts on, so that each hop adds to its range. */
  public boolean isRelayed() {
    return this == UHF;
  }

  boolean isValid(String transmitter) {
    return ids.test(transmitter.substring(prefix.length()));
  }

  private static boolean isTerminalId(String id) {
    long value = 0;
    for (int n = 0; n < id.length(); n++) {
      int digit = id.charAt(n) - '0';
      if (digit < 0
          || digit > 9
          || (n > 0 && value == 0)
          || (value = 10 * value + digit) > MAX_UHF_ID) {
        return false;
      }
    }
    return !id.isEmpty();
  }

  /** The one spelling of an ID that a person typed. */
  String spelling(String id) {
    return switch (this) {
      case UHF -> id.replaceFirst("^0+(?=.)", "");
      case ICAO -> id.toUpperCase(Locale.ROOT);
      case REMOTE_ID, MAVLINK -> id;
    };
  }
}
