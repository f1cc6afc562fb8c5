package sorami.tracking.records.flightlog;

import java.time.Instant;
import sorami.core.geo.LatLon;
import sorami.tracking.support.input.Period;

/**
 * One time in the air. Where a take-off or a landing was not heard, the first or last fix stands
 * in.
 */
public record Sortie(End takeOff, End landing) {
  /** When and where it began or ended, and whether that is where it left or met the ground. */
  public record End(Instant time, LatLon at, boolean heard) {}

  public Period period() {
    return new Period(takeOff.time(), landing.time());
  }

  public Instant middle() {
    return takeOff.time().plus(period().length().dividedBy(2));
  }
}
