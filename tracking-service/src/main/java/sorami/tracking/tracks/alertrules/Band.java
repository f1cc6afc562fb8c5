package sorami.tracking.tracks.alertrules;

/** The metres between which a height lies. An end that is not known is infinite. */
record Band(double lowM, double highM) {
  static final Band UNKNOWN = new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Band at(double heightM) {
    return new Band(heightM, heightM);
  }

  Band plus(double metres) {
    return new Band(lowM + metres, highM + metres);
  }

  Band widened(double metres) {
    return new Band(lowM - metres, highM + metres);
  }

  Band hull(Band other) {
    return new Band(Math.min(lowM, other.lowM), Math.max(highM, other.highM));
  }

  /** How much higher this may be than another. */
  Band above(Band other) {
    return new Band(lowM - other.highM, highM - other.lowM);
  }

  boolean overlaps(Band other) {
    return lowM <= other.highM && other.lowM <= highM;
  }

  double widthM() {
    return highM - lowM;
  }
}
