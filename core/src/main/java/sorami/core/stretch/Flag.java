package sorami.core.stretch;

/** What is so or not of a fix. Their order is part of the stored format. */
enum Flag {
  HAS_ALT,
  HAS_SPEED,
  HAS_COURSE,
  HAS_USER_BITS,
  HAS_ABOVE_TAKEOFF,
  HAS_ABOVE_GROUND,
  HAS_BATTERY,
  HAS_ON_GROUND,
  ON_GROUND,
  UNTIMED,
  TAKE_OFF,
  OPENS_TRACK,
  EMERGENCY;

  @SuppressWarnings("EnumOrdinal") // The order is the format.
  long when(boolean set) {
    return set ? 1L << ordinal() : 0;
  }

  boolean isIn(long flags) {
    return (flags & when(true)) != 0;
  }
}
