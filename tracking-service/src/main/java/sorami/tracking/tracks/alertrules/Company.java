package sorami.tracking.tracks.alertrules;

import java.util.stream.Stream;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.Offset;
import sorami.core.proto.Footing;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.tracks.fusion.Stays;

/** Pairs that mean to be close, or are one aircraft. It bears on conflicts, and on no right. */
final class Company {
  /** Two receivers on one airframe are within this, and two drones seldom stay so. */
  private static final double TOGETHER_M = 9;

  /** Their errors part them by this much for a moment, and by a little less for longer. */
  private static final double PARTED_M = 13;

  private static final long PARTED_MS = 4000;
  private static final long BARELY_PARTED_MS = 15_000;

  private static final double NEARLY_TOGETHER_M = 28;
  private static final double CLOCKS_DIFFER_S = 0.5;
  private static final double WRONG_VELOCITY_MPS = 2;
  private static final double FIELD_M = 60;
  private static final long STOOD_MS = 10_000;
  private static final long SAME_TAKE_OFF_MS = 7000;
  private static final double MANOEUVRE_MPS2 = 4;
  private static final Band SAME_HEIGHT = Band.at(0).widened(15);

  /** One of the two may take the ellipsoid for the sea. */
  private static final Band GEOID = new Band(27, 55);

  private Company() {}

  static boolean isFormation(Encounter pair, Registry registry) {
    Aircraft own = registry.aircraft(pair.own().subject()).orElse(null);
    Aircraft other = registry.aircraft(pair.other().subject()).orElse(null);
    return own != null
        && other != null
        && own.formation() != null
        && own.org().equals(other.org())
        && own.formation().equals(other.formation());
  }

  /** Transmitters of two systems, close together, that the register does not tell apart. */
  static boolean mayBeOne(Encounter pair, Registry registry) {
    return !pair.own().crewed()
        && !pair.other().crewed()
        && Scheme.of(pair.own().track().getTransmitter())
            != Scheme.of(pair.other().track().getTransmitter())
        && (registry.aircraft(pair.own().subject()).isEmpty()
            || registry.aircraft(pair.other().subject()).isEmpty())
        && apartM(pair) <= NEARLY_TOGETHER_M + unheardM(pair)
        && !tookOffApart(pair.own().track().getFooting(), pair.other().track().getFooting());
  }

  /** Both stood for a while on one field, and then one left without the other. */
  private static boolean tookOffApart(Footing one, Footing other) {
    return Stream.of(one, other)
            .allMatch(
                footing -> footing.getMoved() && Stays.lastedMs(footing.getStart()) >= STOOD_MS)
        && Stays.point(one.getStart()).distanceM(Stays.point(other.getStart())) <= FIELD_M
        && Math.abs(one.getMovedMs() - other.getMovedMs()) > SAME_TAKE_OFF_MS
        && one.hasLevelM()
        && other.hasLevelM();
  }

  /** How far the one with the older fix may have turned away since. */
  private static double unheardM(Encounter pair) {
    return MANOEUVRE_MPS2 * lagS(pair) * lagS(pair) / 2 + WRONG_VELOCITY_MPS * lagS(pair);
  }

  private static double lagS(Encounter pair) {
    return Math.abs(pair.own().ageS() - pair.other().ageS());
  }

  /** Whether they are in one place, as far as their last fixes can tell. */
  static boolean areTogether(Encounter pair) {
    Band above = pair.above();
    Band heights =
        above
            .plus(-(pair.other().climbMps() - pair.own().climbMps()) * youngerS(pair))
            .widened(3 * Math.max(0, lagS(pair) - 1));
    return apartM(pair) <= TOGETHER_M + unheardM(pair)
        && (heights.overlaps(SAME_HEIGHT)
            || heights.overlaps(GEOID)
            || Band.at(0).above(heights).overlaps(GEOID));
  }

  /** For how long they must not be together to count as two. */
  static long partedMs(Encounter pair) {
    return apartM(pair) > TOGETHER_M && apartM(pair) <= PARTED_M ? BARELY_PARTED_MS : PARTED_MS;
  }

  /** At the time of the newer fix, less what their clocks may differ by. */
  private static double apartM(Encounter pair) {
    Offset apart = pair.apart().minus(pair.closing().times(youngerS(pair)));
    Offset velocity = pair.own().velocity();
    double alongS = velocity.length() < 1 ? 0 : apart.dot(velocity) / velocity.dot(velocity);
    return apart
        .minus(velocity.times(Math.max(-CLOCKS_DIFFER_S, Math.min(CLOCKS_DIFFER_S, alongS))))
        .length();
  }

  private static double youngerS(Encounter pair) {
    return Math.min(pair.own().ageS(), pair.other().ageS());
  }
}
