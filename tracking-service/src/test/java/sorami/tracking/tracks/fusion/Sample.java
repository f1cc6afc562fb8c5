package sorami.tracking.tracks.fusion;

import java.util.Random;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.tracking.visibility.World;

/** Fixes for tests. */
public final class Sample {
  public static final long START_MS = World.NOW.toEpochMilli();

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

  public static LatLon noisy(LatLon at, double sigmaM, Random random) {
    return new Offset(random.nextGaussian() * sigmaM, random.nextGaussian() * sigmaM).from(at);
  }
}
