package sorami.tracking.tracks.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.Offset;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.stream.Pipeline;
import sorami.tracking.visibility.World;

/**
 * Pairs of drones at one height, on waypoints in a 700 m square, with a fifth of their bursts lost.
 */
class MissionsTest {
  private static final int SECONDS = 600;
  private static final Landscape PLAIN = new Landscape(10, 0, 0);

  private final List<Double> leadsS = new ArrayList<>();
  private int missed;
  private int alerts;
  private int needless;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void alertsComeEarlyAndSeldomForNothing(boolean routes) {
    LongStream.range(0, 100).forEach(n -> fly(new Random(Seeds.of(n)), routes));
    assertGood(routes, 0.07);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void soTheyDoOverAThousandMissions(boolean routes) {
    LongStream.range(0, 1000).forEach(n -> fly(new Random(Seeds.of(n)), routes));
    assertGood(routes, 0.05);
  }

  private void assertGood(boolean routes, double mostNeedless) {
    Collections.sort(leadsS);
    double medianS = leadsS.get(leadsS.size() / 2);
    System.out.printf(
        "routes %b: %d conflicts, %d missed, median lead %.1f s; %d %s, %.1f%% needless%n",
        routes,
        leadsS.size() + missed,
        missed,
        medianS,
        alerts,
        routes ? "alerts" : "warnings",
        100.0 * needless / alerts);
    assertThat(missed).isZero();
    assertThat(medianS).isGreaterThanOrEqualTo(routes ? 20 : 10);
    assertThat((double) needless / alerts).isLessThanOrEqualTo(mostNeedless);
  }

  private void fly(Random random, boolean routes) {
    World world = new World();
    List<List<Pilot.State>> truths =
        List.of(
            mission(world, "alpha", 0, routes, random), mission(world, "bravo", 1, routes, random));
    List<Gnss> receivers = List.of(new Gnss(1.2, random), new Gnss(1.2, random));
    Pipeline pipeline = new Pipeline(world.registry(), at -> OptionalDouble.empty());
    double[] apartM = new double[SECONDS + 36];
    for (int second = 0; second < apartM.length; second++) {
      apartM[second] =
          truths.get(0).get(second).at().minus(truths.get(1).get(second).at()).length();
      long timeMs = Sample.START_MS + second * 1000L;
      for (int n = 0; n < 2; n++) {
        Position.Builder position = receivers.get(n).read(truths.get(n).get(second));
        if (random.nextInt(5) > 0) {
          pipeline.hear(
              Fix.newBuilder()
                  .setTransmitter("uhf:" + n)
                  .setTimeMs(timeMs)
                  .setPosition(position)
                  .build(),
              timeMs + 200);
        }
      }
      pipeline.review(timeMs + 250);
      pipeline.review(timeMs + 750);
    }
    score(
        Episode.of(pipeline.published).stream()
            .filter(alert -> alert.type().equals("conflict"))
            .toList(),
        apartM,
        routes);
  }

  private static List<Pilot.State> mission(
      World world, String org, int n, boolean routed, Random random) {
    List<Offset> waypoints = new ArrayList<>(List.of(new Offset(0, 700.0 * n)));
    Pilot pilot = new Pilot(PLAIN, waypoints.get(0), 60, random);
    while (pilot.seconds.size() < SECONDS + 100) {
      waypoints.add(new Offset(random.nextDouble(700), random.nextDouble(700)));
      pilot.flyTo(waypoints.get(waypoints.size() - 1));
    }
    String subject = world.register(org, null, "uhf:" + n).subject();
    if (routed) {
      world.rows.routesBySubject.put(
          subject,
          new PlannedRoute(waypoints.stream().map(at -> at.from(Landscape.MIDDLE)).toList(), 100));
    }
    return pilot.seconds;
  }

  /** The lead is from the alert's raising to the pair's coming within 50 m. */
  private void score(List<Episode> conflicts, double[] apartM, boolean routes) {
    Set<Episode> counted = new HashSet<>();
    for (int second = 1; second < SECONDS; second++) {
      int at = second;
      // A pair that only grazes the limit is within the error of its fixes.
      if (apartM[at] <= 45 && apartM[at - 1] > 45) {
        conflicts.stream()
            .filter(alert -> alert.overlaps(at, at))
            .findFirst()
            .ifPresentOrElse(
                alert -> {
                  int entered = at;
                  while (apartM[entered - 1] <= 50) {
                    entered--;
                  }
                  if (counted.add(alert)) {
                    leadsS.add(entered - alert.fromS());
                  }
                },
                () -> missed++);
      }
    }
    for (Episode alert : conflicts) {
      double fromS = routes ? alert.fromS() : Episode.secondOf(alert.last().getWarnedAtMs());
      if (fromS >= 0 && fromS < SECONDS) {
        alerts++;
        needless +=
            IntStream.rangeClosed((int) fromS, (int) fromS + 35).allMatch(at -> apartM[at] > 100)
                ? 1
                : 0;
      }
    }
  }
}
