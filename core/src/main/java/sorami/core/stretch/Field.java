package sorami.core.stretch;

import java.util.List;

/** The numbers that a stretch keeps of each fix. Their order is part of the stored format. */
enum Field {
  TIME,
  LAT,
  LON,
  ALT,
  SPEED,
  COURSE,
  HEARINGS,
  ABOVE_TAKEOFF,
  ABOVE_GROUND,
  USER_BITS,
  BATTERY,
  /** A bit for each {@link Flag}. */
  FLAGS,
  KIND,
  DATUM,
  CLOCK_OFFSET,
  /** This and the next are numbers of texts, and 0 for none. */
  NAME,
  REJECTED;

  static final List<Field> ALL = List.of(values());

  /** Whether it is expected to change as much as it last did. The others are expected to stay. */
  boolean moves() {
    return this == TIME || this == LAT || this == LON;
  }

  boolean isText() {
    return this == NAME || this == REJECTED;
  }

  @SuppressWarnings("EnumOrdinal") // The order is the format.
  int index() {
    return ordinal();
  }
}
