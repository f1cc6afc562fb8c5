package sorami.core.aircraft;

import java.util.List;
import java.util.Optional;

/** What sort of thing a transmitter is mounted on. */
public enum Kind {
  UNKNOWN(0, "unknown"),
  GROUND_STATION(1, "ground-station"),
  MULTIROTOR(2, "multirotor"),
  SINGLE_ROTOR(3, "single-rotor"),
  FIXED_WING(4, "fixed-wing"),
  CREWED_HELICOPTER(5, "crewed-helicopter"),
  CREWED_FIXED_WING(6, "crewed-fixed-wing"),
  VEHICLE(7, "vehicle");

  private static final List<Kind> ALL = List.of(values());

  private final int code;
  private final String label;

  Kind(int code, String label) {
    this.code = code;
    this.label = label;
  }

  /** The code in the 400 MHz frame, on Kafka and in the database. */
  public int code() {
    return code;
  }

  /** The name in JSON and in files. */
  public String label() {
    return label;
  }

  public boolean crewed() {
    return this == CREWED_HELICOPTER || this == CREWED_FIXED_WING;
  }

  public boolean flies() {
    return this != GROUND_STATION && this != VEHICLE;
  }

  /** A code that this version does not know is {@link #UNKNOWN}. */
  public static Kind ofCode(int code) {
    for (Kind kind : ALL) {
      if (kind.code == code) {
        return kind;
      }
    }
    return UNKNOWN;
  }

  public static Optional<Kind> ofLabel(String label) {
    return ALL.stream().filter(kind -> kind.label.equals(label)).findFirst();
  }
}
