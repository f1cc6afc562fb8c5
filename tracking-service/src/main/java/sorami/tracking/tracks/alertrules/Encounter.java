package sorami.tracking.tracks.alertrules;

import java.util.OptionalDouble;
import sorami.core.geo.Offset;
import sorami.core.proto.Datum;
import sorami.tracking.tracks.alertrules.Traffic.Mover;

/** Two aircraft flying straight on, as seen from the first. */
public record Encounter(Mover own, Mover other) {
  /** The weather moves a pressure altitude by 8 m for each hectopascal. */
  private static final double PRESSURE_MARGIN_M = 100;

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
  }

  /**
   * Whether the pair comes inside its protected volume within the look-ahead time. Two crewed
   * aircraft are air traffic control's business.
   *
   * @param factor enlarges the volume and the time
   */
  public boolean conflicts(AlertLimits limits, double factor) {
    if (own.crewed() && other.crewed()) {
      return false;
    }
    AlertLimits.Protected volume =
        own.crewed() || other.crewed() ? limits.crewed() : limits.drones();
    Span horizontal = Span.within(apart(), closing(), factor * volume.horizontalM());
    if (horizontal.toS() < 0) {
      return false;
    }
    double marginM = isPressure(own) || isPressure(other) ? PRESSURE_MARGIN_M : 0;
    Span vertical =
        heightDifferenceM().isEmpty()
            ? Span.ALWAYS
            : Span.within(
                new Offset(heightDifferenceM().getAsDouble(), 0),
                new Offset(other.climbMps() - own.climbMps(), 0),
                factor * volume.verticalM() + marginM);
    return Math.max(0, Math.max(horizontal.fromS(), vertical.fromS()))
        <= Math.min(
            factor * limits.lookAhead().toSeconds(), Math.min(horizontal.toS(), vertical.toS()));
  }

  Offset apart() {
    return Offset.between(own.at(), other.at());
  }

  double timeToClosestS() {
    Offset closing = closing();
    return closing.length() < 0.1 ? 0 : Math.max(0, -apart().dot(closing) / closing.dot(closing));
  }

  double closestM() {
    return apart().plus(closing().times(timeToClosestS())).length();
  }

  /** Positive when the other is higher. */
  OptionalDouble heightDifferenceM() {
    return own.altMslM().isPresent() && other.altMslM().isPresent()
        ? OptionalDouble.of(other.altMslM().getAsDouble() - own.altMslM().getAsDouble())
        : OptionalDouble.empty();
  }

  private Offset closing() {
    return other.velocity().minus(own.velocity());
  }

  private static boolean isPressure(Mover mover) {
    return mover.track().getPosition().getDatum() == Datum.PRESSURE;
  }
}
