package sorami.tracking.tracks.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import sorami.core.geo.Offset;

/** Flies a multirotor over a landscape, and notes its true state at each second. */
final class Pilot {
  private static final int STEPS = 4;
  private static final double STEP_S = 1.0 / STEPS;

  /** Where an aircraft truly is. */
  record State(Offset at, Offset velocity, double mslM, double climbMps, double aglM) {
    boolean isInAir() {
      return aglM > 0.3;
    }
  }

  final List<State> seconds = new ArrayList<>();

  private final Landscape land;
  private final double cruiseMps;
  private final double turnMps;
  private final double accelerationMps2;
  private Offset at;
  private Offset velocity = Offset.ZERO;
  private double mslM;
  private int steps;

  Pilot(Landscape land, Offset from, double aglM, Random random) {
    this.land = land;
    at = from;
    mslM = land.mslM(from) + aglM;
    cruiseMps = random.nextDouble(8, 15);
    turnMps = random.nextDouble(1, 4);
    accelerationMps2 = random.nextDouble(1.2, 3);
  }

  Pilot stay(int forS) {
    for (int step = 0; step < forS * STEPS; step++) {
      step(Offset.ZERO, 0);
    }
    return this;
  }

  /** Straight up or down. The last metres down are slow. */
  Pilot to(double aglM) {
    while (velocity.length() > 0 || Math.abs(aglM - aglM()) > 1e-6) {
      double downMps = aglM() < 6 ? 0.8 : 2.5;
      step(Offset.ZERO, Math.max(-downMps, Math.min(3, (aglM - aglM()) / STEP_S)));
    }
    return this;
  }

  /** It follows the ground at its present height, and slows for the waypoint. */
  Pilot flyTo(Offset waypoint) {
    double aglM = aglM();
    for (Offset toGo = waypoint.minus(at); toGo.length() > 3; toGo = waypoint.minus(at)) {
      double speedMps =
          Math.min(
              cruiseMps,
              Math.sqrt(turnMps * turnMps + 1.6 * accelerationMps2 * (toGo.length() - 3)));
      step(toGo.times(speedMps / toGo.length()), Math.max(-6, Math.min(6, 2 * (aglM - aglM()))));
    }
    return this;
  }

  private double aglM() {
    return mslM - land.mslM(at);
  }

  private void step(Offset wanted, double climbMps) {
    if (steps++ % STEPS == 0) {
      seconds.add(new State(at, velocity, mslM, climbMps, aglM()));
    }
    Offset change = wanted.minus(velocity);
    double mostMps = accelerationMps2 * STEP_S;
    velocity =
        change.length() <= mostMps
            ? wanted
            : velocity.plus(change.times(mostMps / change.length()));
    at = at.plus(velocity.times(STEP_S));
    mslM += climbMps * STEP_S;
  }
}
