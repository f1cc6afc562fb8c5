package sorami.tracking.api.live;

import java.util.random.RandomGenerator;
import sorami.core.geo.Offset;

/**
 * A straight flight to a customer and back, as flown and as a rival imagines it.
 *
 * @param startS when it leaves the ground
 * @param stopS how long it stays down at the customer's
 * @param lands there, or else it hovers low and uses a winch
 */
record Delivery(
    Offset depot, Offset customer, double startS, double speedMps, double stopS, boolean lands) {
  static final double NEAREST_M = 1000;
  static final double FURTHEST_M = 5000;

  /** The climb and the descent cross from one band of height to the next. */
  static final double GROUND_M = 100;

  private static final double CRUISE_M = 75;
  private static final double CLIMB_S = 25;
  private static final double WINCH_M = 20;

  /** With {@code steady}, all fly at 15 m/s and stop for 28 s. */
  static Delivery random(
      Offset depot, Offset customer, double startS, boolean steady, RandomGenerator random) {
    return new Delivery(
        depot,
        customer,
        startS,
        steady ? 15 : random.nextDouble(12, 18),
        steady ? 28 : random.nextDouble(20, 90),
        random.nextBoolean());
  }

  double lengthM() {
    return customer.minus(depot).length();
  }

  private double legS() {
    return lengthM() / speedMps;
  }

  /** When it is down at the customer's. */
  double arrivalS() {
    return startS + 2 * CLIMB_S + legS();
  }

  double endS() {
    return 2 * arrivalS() + stopS - startS;
  }

  /** The way back mirrors the way out. */
  private double outboundS(double second) {
    return Math.max(0, Math.min(second - startS, endS() - second));
  }

  Offset at(double second) {
    double share = Math.max(0, Math.min(1, (outboundS(second) - CLIMB_S) / legS()));
    return depot.plus(customer.minus(depot).times(share));
  }

  double heightM(double second) {
    double outS = outboundS(second);
    double descended = Math.max(0, Math.min(1, (outS - CLIMB_S - legS()) / CLIMB_S));
    return CRUISE_M * Math.min(1, outS / CLIMB_S) - descended * (CRUISE_M - (lands ? 0 : WINCH_M));
  }
}
