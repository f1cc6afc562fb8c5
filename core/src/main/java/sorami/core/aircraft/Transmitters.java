package sorami.core.aircraft;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;

/** The names of radio identities. Each has one spelling, so that equal text means one radio. */
public final class Transmitters {
  public static final String EXAMPLES = "uhf:15, rid:<serial>, icao:7C77F4 or mav:<station>/1";

  private Transmitters() {}

  public static String uhf(long terminalId) {
    return Scheme.UHF.transmitter(Long.toString(terminalId));
  }

  /** The name under which a station speaks of itself. It is no transmitter's. */
  public static String ofStation(String station) {
    return "station:" + station;
  }

  public static boolean isValid(String name) {
    return Scheme.find(name).filter(scheme -> scheme.isValid(name)).isPresent();
  }

  /** The one spelling of a name that a person typed, or empty if it names no transmitter. */
  public static Optional<String> parse(String typed) {
    String[] parts = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip().split(":", 2);
    if (parts.length < 2) {
      return Optional.empty();
    }
    return Scheme.find(parts[0].strip().toLowerCase(Locale.ROOT) + ":")
        .map(scheme -> scheme.transmitter(scheme.spelling(parts[1].strip())))
        .filter(Transmitters::isValid);
  }

  /** A MAVLink system ID is unique only at its own station, so no other may report it. */
  public static boolean mayBeReportedBy(String name, String station) {
    return !Scheme.MAVLINK.includes(name)
        || name.startsWith(Scheme.MAVLINK.transmitter(station + "/"));
  }
}
