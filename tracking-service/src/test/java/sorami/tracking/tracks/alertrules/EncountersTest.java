package sorami.tracking.tracks.alertrules;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Fix;
import sorami.core.proto.Level;
import sorami.core.proto.TrackState;
import sorami.tracking.tracks.fusion.Fusion;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.visibility.World;

/** A thousand random encounters in one sky, with GNSS noise. */
class EncountersTest {
  private record Flyer(
      String name, LatLon meeting, Offset miss, Offset velocity, double altMslM, boolean crewed) {
    /** Its own closest point to the meeting is at 40 s. */
    LatLon at(double second) {
      return miss.plus(velocity.times(second - 40)).from(meeting);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {141, 179.9})
  void theIndexFindsWhatBruteForceFindsAndFewAlertsAreWrong(double westLon) {
    Random random = new Random(11);
    List<List<Flyer>> pairs =
        IntStream.range(0, 1000)
            .mapToObj(
                n ->
                    pair(
                        n,
                        new Offset(Math.floorDiv(n, 32) * 2500.0, n % 32 * 2500.0)
                            .from(new LatLon(37, westLon)),
                        random))
            .toList();
    Fusion fusion = new Fusion(Duration.ofMinutes(2));
    Map<String, TrackState> tracks = new HashMap<>();
    Set<String> alerted = new HashSet<>();
    for (int second = 0; second <= 60; second++) {
      for (Flyer flyer : pairs.stream().flatMap(List::stream).toList()) {
        Fix.Builder fix =
            Sample.fix(
                flyer.name(),
                second,
                Sample.noisy(flyer.at(second), 1, random),
                (double) Math.round(flyer.altMslM() + 1.4 * random.nextGaussian()),
                Math.round(flyer.velocity().length() * 3.6) / 3.6,
                (double) Math.round(flyer.velocity().bearingDeg()));
        fix.getPositionBuilder()
            .setKind((flyer.crewed() ? Kind.CREWED_HELICOPTER : Kind.MULTIROTOR).code());
        tracks.put(
            flyer.name(),
            fusion
                .advance(
                    flyer.name(),
                    tracks.get(flyer.name()),
                    fix.build(),
                    Fusion.Surroundings.UNKNOWN)
                .orElseThrow()
                .track());
      }
      Traffic traffic =
          new Traffic(
              tracks.values(),
              new World().registry(),
              Sample.LIMITS,
              Sample.START_MS + second * 1000L);
      List<Mover> movers =
          tracks.keySet().stream().flatMap(name -> traffic.mover(name).stream()).toList();
      Set<String> found = conflicts(movers, traffic::near);
      if (second == 20) {
        assertThat(found).hasSizeGreaterThan(200).isEqualTo(conflicts(movers, mover -> movers));
      }
      alerted.addAll(found);
    }
    Map<Boolean, List<Double>> closest =
        pairs.stream()
            .collect(
                Collectors.partitioningBy(
                    pair -> alerted.contains(pair.get(0).name() + " " + pair.get(1).name()),
                    Collectors.mapping(EncountersTest::closestInVolumes, Collectors.toList())));
    long real = closest.get(true).stream().filter(volumes -> volumes <= 1).count();
    long missed = closest.get(false).stream().filter(volumes -> volumes <= 1).count();
    System.out.printf(
        "%d true conflicts alerted, %d missed; %d false alerts, the widest at %.2f times the volume%n",
        real, missed, closest.get(true).size() - real, Collections.max(closest.get(true)));
    assertThat(missed).isLessThanOrEqualTo(2);
    assertThat(closest.get(true).size() - real).isLessThan(real / 4);
  }

  private static List<Flyer> pair(int n, LatLon meeting, Random random) {
    boolean crewed = n % 5 == 0;
    return List.of(
        new Flyer(
            "uhf:" + (10_000 + 2 * n),
            meeting,
            Offset.ZERO,
            Offset.polar(random.nextDouble(3, 25), random.nextDouble(7)),
            200,
            false),
        new Flyer(
            "uhf:" + (10_001 + 2 * n),
            meeting,
            Offset.polar(random.nextDouble(crewed ? 1500 : 150), random.nextDouble(7)),
            Offset.polar(random.nextDouble(3, crewed ? 60 : 25), random.nextDouble(7)),
            200 + random.nextDouble(crewed ? 130 : 55),
            crewed));
  }

  private static Set<String> conflicts(
      List<Mover> movers, Function<Mover, Collection<Mover>> candidates) {
    Set<String> found = new HashSet<>();
    for (Mover own : movers) {
      for (Mover other : candidates.apply(own)) {
        if (own.track().getSubject().compareTo(other.track().getSubject()) < 0
            && new Encounter(own, other).level(Sample.LIMITS, 1) != Level.NO_LEVEL) {
          found.add(own.track().getSubject() + " " + other.track().getSubject());
        }
      }
    }
    return found;
  }

  /**
   * The true closest approach over all the time that the search looked at, by stepping through it.
   */
  private static double closestInVolumes(List<Flyer> pair) {
    AlertLimits.Protected volume =
        pair.get(1).crewed() ? Sample.LIMITS.crewed() : Sample.LIMITS.drones();
    double horizontalM =
        IntStream.rangeClosed(10, 900)
            .mapToDouble(
                tenth -> pair.get(0).at(tenth / 10.0).distanceM(pair.get(1).at(tenth / 10.0)))
            .min()
            .orElseThrow();
    return Math.max(
        horizontalM / volume.horizontalM(),
        Math.abs(pair.get(0).altMslM() - pair.get(1).altMslM()) / volume.verticalM());
  }
}
