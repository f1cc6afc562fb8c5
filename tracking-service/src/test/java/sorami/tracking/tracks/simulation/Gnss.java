package sorami.tracking.tracks.simulation;

import java.util.Random;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Position;

/** A receiver whose error wanders over a minute or two, with some noise on top. */
final class Gnss {
  private final Random random;
  private final double sigmaM;
  private Offset wander;
  private double heightWanderM;

  Gnss(double sigmaM, Random random) {
    this.random = random;
    this.sigmaM = sigmaM;
    wander = noise(sigmaM);
    heightWanderM = 1.5 * sigmaM * random.nextGaussian();
  }

  /** To be called once a second. */
  Position.Builder read(Pilot.State truth) {
    wander = wander.times(1 - 1 / 60.0).plus(noise(sigmaM * Math.sqrt(2 / 60.0)));
    heightWanderM +=
        1.5 * sigmaM * Math.sqrt(2 / 120.0) * random.nextGaussian() - heightWanderM / 120;
    LatLon at = truth.at().plus(wander).plus(noise(sigmaM / 3)).from(Landscape.MIDDLE);
    Offset velocity = truth.velocity().plus(noise(0.15));
    return Position.newBuilder()
        .setLat(at.lat())
        .setLon(at.lon())
        .setAltMslM(Math.rint(truth.mslM() + heightWanderM + sigmaM / 2 * random.nextGaussian()))
        .setSpeedMps(Math.rint(velocity.length() * 3.6) / 3.6)
        .setCourseDeg(Math.rint(velocity.bearingDeg()) % 360);
  }

  private Offset noise(double sigma) {
    return new Offset(sigma * random.nextGaussian(), sigma * random.nextGaussian());
  }
}
