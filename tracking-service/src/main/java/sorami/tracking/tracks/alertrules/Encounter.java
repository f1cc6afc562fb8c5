package sorami.tracking.tracks.alertrules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sorami.core.geo.Offset;
import sorami.core.proto.Level;

/** Two aircraft, as seen from the first. */
record Encounter(Mover own, Mover other) {
  /** Two barometers in the same weather differ by no more. */
  private static final double BAROMETERS_M = 25;

  /** This near, there is no time to wait for the next fix. */
  private static final double IMMINENT_S = 3;

  private static final double MANOEUVRE_MPS2 = 2;
  static final double MOST_UNHEARD_M = 10;

  /** When and how near two courses come closest. */
  record Approach(double inS, double distanceM) {}

  private record Span(double fromS, double toS) {
    static final Span ALWAYS = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Span NEVER = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** When a point that moves steadily is within a distance of the origin. */
    static Span within(Offset start, Offset velocity, double distance) {
      double a = velocity.dot(velocity);
      double b = start.dot(velocity);
      double c = start.dot(start) - distance * distance;
      if (a < 1e-9) {
        return c <= 0 ? ALWAYS : NEVER;
      }
      double discriminant = b * b - a * c;
      return discriminant < 0
          ? NEVER
          : new Span((-b - Math.sqrt(discriminant)) / a, (-b + Math.sqrt(discriminant)) / a);
    }

    /** When a band that moves steadily holds zero. */
    static Span holdingZero(Band band, double climbMps) {
      if (climbMps == 0) {
        return band.overlaps(Band.at(0)) ? ALWAYS : NEVER;
      }
      double oneS = -band.lowM() / climbMps;
      double otherS = -band.highM() / climbMps;
      return new Span(Math.min(oneS, otherS), Math.max(oneS, otherS));
    }
  }

  /**
   * How urgently the pair is predicted inside its protected volume. Two crewed aircraft are air
   * traffic control's business.
   *
   * @param factor enlarges the volume and the time
   */
  Level level(AlertLimits limits, double factor) {
    if (own.crewed() && other.crewed()) {
      return Level.NO_LEVEL;
    }
    boolean crewed = own.crewed() || other.crewed();
    AlertLimits.Protected volume = crewed ? limits.crewed() : limits.drones();
    double withinM = factor * volume.horizontalM();
    if (passWide(withinM + MOST_UNHEARD_M, factor * limits.lookAhead().toSeconds())) {
      return Level.NO_LEVEL;
    }
    Span vertical =
        Span.holdingZero(
            above().widened(factor * volume.verticalM()), other.climbMps() - own.climbMps());
    double fromS = Math.max(0, vertical.fromS());
    double toS = Math.min(factor * limits.lookAhead().toSeconds(), vertical.toS());
    double warnS = crewed ? toS : Math.min(toS, factor * limits.warnAhead().toSeconds());
    Span imminent = new Span(fromS, Math.min(warnS, IMMINENT_S));
    if (meet(own.straightOn(), other.straightOn(), new Span(fromS, warnS), withinM)
        || meet(own.straightOn(), other.straightOn(), imminent, withinM + unheardM())) {
      return Level.WARNING;
    }
    for (Course ours : own.expected()) {
      for (Course theirs : other.expected()) {
        if (meet(ours, theirs, new Span(fromS, toS), withinM)) {
          return Level.CAUTION;
        }
      }
    }
    return Level.NO_LEVEL;
  }

  /** A quick answer for most neighbours. */
  private boolean passWide(double withinM, double withinS) {
    if (!own.planned().isEmpty() || !other.planned().isEmpty()) {
      return false;
    }
    Span near = Span.within(apart(), closing(), withinM);
    return near.toS() < 0 || near.fromS() > withinS;
  }

  /** Either may have turned since its last fix. */
  private double unheardM() {
    double squaredS2 = own.ageS() * own.ageS() + other.ageS() * other.ageS();
    return Math.min(MANOEUVRE_MPS2 * squaredS2 / 2, MOST_UNHEARD_M);
  }

  private boolean meet(Course ours, Course theirs, Span when, double withinM) {
    double stepS = ours.isStraight() && theirs.isStraight() ? Double.POSITIVE_INFINITY : 1;
    Offset apart = apart();
    for (double fromS = when.fromS(); fromS <= when.toS(); fromS += stepS) {
      Offset start = theirs.after(fromS).minus(ours.after(fromS));
      Offset closing = theirs.after(fromS + 1).minus(ours.after(fromS + 1)).minus(start);
      Span near = Span.within(apart.plus(start), closing, withinM);
      if (near.toS() >= 0 && near.fromS() <= Math.min(stepS, when.toS() - fromS)) {
        return true;
      }
    }
    return false;
  }

  Offset apart() {
    return Offset.between(own.at(), other.at());
  }

  Offset closing() {
    return other.velocity().minus(own.velocity());
  }

  /** How much higher the other may be. */
  Band above() {
    return own.hasPressureAltitude() && other.hasPressureAltitude()
        ? Band.at(statedDifferenceM()).widened(BAROMETERS_M)
        : other.mslM().above(own.mslM());
  }

  /** By present motion. */
  Approach closest() {
    Offset closing = closing();
    double inS =
        closing.length() < 0.1 ? 0 : Math.max(0, -apart().dot(closing) / closing.dot(closing));
    return new Approach(inS, apart().plus(closing.times(inS)).length());
  }

  /** Along their routes, if either follows one. */
  Optional<Approach> closestAsPlanned(double withinS) {
    if (own.planned().isEmpty() && other.planned().isEmpty()) {
      return Optional.empty();
    }
    List<Approach> all = new ArrayList<>();
    for (Course ours : own.expected()) {
      for (Course theirs : other.expected()) {
        for (int half = 0; half <= 2 * withinS; half++) {
          Offset moved = theirs.after(half / 2.0).minus(ours.after(half / 2.0));
          all.add(new Approach(half / 2.0, apart().plus(moved).length()));
        }
      }
    }
    return all.stream().min(Comparator.comparingDouble(Approach::distanceM));
  }

  /** Positive when the other is higher. Empty unless both give a height above the sea. */
  OptionalDouble heightDifferenceM() {
    if (!own.track().getPosition().hasAltMslM() || !other.track().getPosition().hasAltMslM()) {
      return OptionalDouble.empty();
    }
    Band above = above();
    return OptionalDouble.of(
        own.hasPressureAltitude() == other.hasPressureAltitude()
            ? statedDifferenceM()
            : (above.lowM() + above.highM()) / 2);
  }

  private double statedDifferenceM() {
    return statedM(other) - statedM(own);
  }

  private static double statedM(Mover mover) {
    return mover.track().getPosition().getAltMslM() + mover.climbMps() * mover.ageS();
  }
}
