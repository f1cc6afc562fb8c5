package sorami.tracking.tracks.fusion;

import java.time.Duration;
import java.util.Random;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.tracking.tracks.alertrules.AlertLimits;
import sorami.tracking.visibility.World;

/** Fixes for tests. */
public final class Sample {
  public static final long START_MS = World.NOW.toEpochMilli();

  public static final AlertLimits LIMITS =
      new AlertLimits(
          Duration.ofSeconds(10),
          new AlertLimits.Protected(50, 30),
          new AlertLimits.Protected(610, 76),
          Duration.ofSeconds(30),
          Duration.ofSeconds(10),
          150,
          20);

  private Sample() {}

  public static Fix.Builder fix(
      String transmitter,
      double second,
      LatLon at,
      double altMslM,
      double speedMps,
      double courseDeg) {
    return Fix.newBuilder()
        .setTransmitter(transmitter)
        .setTimeMs(START_MS + Math.round(second * 1000))
        .setHearing(Hearing.newBuilder().setStation("north"))
        .setPosition(
            Position.newBuilder()
                .setLat(at.lat())
                .setLon(at.lon())
                .setAltMslM(altMslM)
                .setSpeedMps(speedMps)
                .setCourseDeg(courseDeg)
                .setKind(Kind.MULTIROTOR.code()));
  }

  /** It does not move, and so has to say that it flies. */
  public static Fix.Builder hovering(String transmitter, double second, LatLon at, double altMslM) {
    Fix.Builder fix = fix(transmitter, second, at, altMslM, 0, 0);
    fix.getPositionBuilder().setOnGround(false);
    return fix;
  }

  public static LatLon noisy(LatLon at, double sigmaM, Random random) {
    return new Offset(random.nextGaussian() * sigmaM, random.nextGaussian() * sigmaM).from(at);
  }
}
