package sorami.tracking.tracks.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.TrackState;

/** The filter on real flights, and on one of our own making. */
class PredictionTest {
  @ParameterizedTest
  @CsvSource({
    "multirotors, copter_newyork_2014 dji_matrice200_2018 dji_phantom4pro_2018 quad_canberra_2015 quad_canberra_2015_log171",
    "fixed wings, plane_aerobatic_uk_2023 plane_toulouse_2020_0703 plane_toulouse_2020_0710b"
  })
  void beatsDeadReckoningAndKnowsItsOwnError(String group, String flights) throws IOException {
    List<Map<Long, Fix>> all = new ArrayList<>();
    for (String name : flights.split(" ", -1)) {
      all.add(RecordedFlights.read(name));
    }
    assertPredictsWell(group, all);
  }

  /** Ten minutes in which turn and speed change every few seconds, now gently and now hard. */
  @Test
  void soItDoesOnAWindingFlight() {
    Random random = new Random(5);
    Map<Long, Fix> fixes = new TreeMap<>();
    LatLon at = new LatLon(37.6, 141);
    double courseDeg = 0;
    double speedMps = 12;
    double turnDegps = 0;
    double wantedMps = 12;
    for (int tenth = 0; tenth < 6000; tenth++) {
      if (random.nextInt(50) == 0) {
        turnDegps = 15 * random.nextGaussian();
        wantedMps = 6 + 12 * random.nextDouble();
      }
      courseDeg = (courseDeg + turnDegps / 10 + 360) % 360;
      speedMps += (wantedMps - speedMps) / 30;
      at = at.moved(courseDeg, speedMps / 10);
      if (tenth % 10 == 0) {
        Fix fix =
            Sample.fix("uhf:1", tenth / 10.0, Sample.noisy(at, 1, random), 80, speedMps, courseDeg)
                .build();
        fixes.put(fix.getTimeMs(), fix);
      }
    }
    assertPredictsWell("made up", List.of(fixes));
  }

  private static void assertPredictsWell(String group, List<Map<Long, Fix>> flights) {
    double squared = 0;
    double reckonedSquared = 0;
    DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    for (Map<Long, Fix> fixes : flights) {
      Fusion fusion = new Fusion(Duration.ofMinutes(2));
      TrackState track = null;
      for (Fix fix : fixes.values()) {
        track =
            fusion.advance("uhf:1", track, fix, Fusion.Surroundings.UNKNOWN).orElseThrow().track();
        assertThat(Tracks.point(track).distanceM(LatLon.of(fix.getPosition()))).isLessThan(10);
        Fix later = fixes.get(fix.getTimeMs() + 3000);
        if (later != null && fix.getPosition().getSpeedMps() > 2) {
          LatLon truth = LatLon.of(later.getPosition());
          double missM = Motion.pointAfter(track.getEstimate(), 3).distanceM(truth);
          squared += missM * missM;
          reckonedSquared +=
              Math.pow(
                  LatLon.of(fix.getPosition())
                      .moved(fix.getPosition().getCourseDeg(), 3 * fix.getPosition().getSpeedMps())
                      .distanceM(truth),
                  2);
          covered.accept(missM <= Motion.radiusM(track.getEstimate(), 3) ? 1 : 0);
        }
      }
    }
    double gain = 1 - Math.sqrt(squared / reckonedSquared);
    System.out.printf(
        "%s: RMS error %.1f%% below dead reckoning; radius holds %.1f%% of %d%n",
        group, 100 * gain, 100 * covered.getAverage(), covered.getCount());
    assertThat(gain).isGreaterThanOrEqualTo(0.10);
    assertThat(covered.getAverage()).isBetween(0.90, 0.99);
  }
}
