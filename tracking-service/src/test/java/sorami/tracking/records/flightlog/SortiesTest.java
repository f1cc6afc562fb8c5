package sorami.tracking.records.flightlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.maps.ground.Ground;
import sorami.maps.ground.GroundModel;
import sorami.radio.traffic.FlightPlan;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.tracks.fusion.RecordedFlights;
import sorami.tracking.tracks.fusion.Sample;

class SortiesTest {
  private static final LatLon HOME = new LatLon(37.63, 141);
  private static final LatLon AWAY = HOME.moved(200, 1500);

  /** It leaves the ground at 30 s and is back on it at 170 s, and again at 230 s and 370 s. */
  private static final FlightPlan DELIVERY =
      FlightPlan.from(HOME, 400, 0)
          .stay(30)
          .climbTo(60)
          .flyTo(AWAY, 15)
          .climbTo(0)
          .stay(60)
          .climbTo(60)
          .flyTo(HOME, 15)
          .climbTo(0)
          .stay(60)
          .build();

  private static List<Sortie> sorties(Stream<Fix> fixes, GroundModel ground) {
    return Sorties.in(fixes.map(fix -> new StoredFix(fix, List.of(fix.getHearing()))), ground);
  }

  /** With the study's GNSS errors, whole metres, and one burst in ten lost. */
  private static List<Sortie> heard(
      FlightPlan plan, int fromS, int untilS, int seed, boolean terrain) {
    Random random = new Random(seed);
    return sorties(
        IntStream.range(fromS, untilS)
            .filter(second -> random.nextInt(10) > 0)
            .mapToObj(
                second -> {
                  FlightPlan.Pose pose = plan.at(second);
                  return Sample.fix(
                          "uhf:1",
                          second,
                          Sample.noisy(pose.position(), 1, random),
                          Math.rint(pose.altMslM() + 1.4 * random.nextGaussian()),
                          pose.speedMps(),
                          pose.courseDeg())
                      .build();
                }),
        terrain ? at -> Optional.of(new Ground(400, 3)) : GroundModel.UNKNOWN);
  }

  private static double second(Sortie.End end, long startMs) {
    return (end.time().toEpochMilli() - startMs) / 1000.0;
  }

  private static void assertHeardAt(Sortie.End end, double second, LatLon at, Object what) {
    assertThat(second(end, Sample.START_MS)).as("%s", what).isCloseTo(second, within(8.0));
    assertThat(end.at().distanceM(at)).as("%s", what).isLessThan(10);
    assertThat(end.heard()).as("%s", what).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStopAtACustomerMakesTwoFlights(boolean terrain) {
    for (int seed = 0; seed < 100; seed++) {
      List<Sortie> found = heard(DELIVERY, 0, 430, seed, terrain);
      assertThat(found).as("seed %d", seed).hasSize(2);
      assertHeardAt(found.get(0).takeOff(), 30, HOME, seed);
      assertHeardAt(found.get(0).landing(), 170, AWAY, seed);
      assertHeardAt(found.get(1).takeOff(), 230, AWAY, seed);
      assertHeardAt(found.get(1).landing(), 370, HOME, seed);
    }
  }

  @Test
  void noiseOnTheGroundAfterAFlightThatWasFirstHeardAloftIsNoFlight() {
    for (int seed = 0; seed < 100; seed++) {
      List<Sortie> found = heard(DELIVERY, 80, 430, seed, true);
      assertThat(found).as("seed %d", seed).hasSize(2);
      assertThat(found.get(0).takeOff().heard()).isFalse();
      assertHeardAt(found.get(0).landing(), 170, AWAY, seed);
      assertHeardAt(found.get(1).takeOff(), 230, AWAY, seed);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFlightThatFallsSilentAloftHasNoLanding(boolean terrain) {
    assertThat(heard(DELIVERY, 0, 100, 1, terrain))
        .singleElement()
        .matches(sortie -> sortie.takeOff().heard() && !sortie.landing().heard());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTransmitterThatIsLeftOnHasNotFlown(boolean terrain) {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(heard(FlightPlan.from(HOME, 400, 0).stay(900).build(), 0, 900, seed, terrain))
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLongHoverIsNoLanding(boolean terrain) {
    FlightPlan inspection =
        FlightPlan.from(HOME, 400, 0)
            .stay(30)
            .climbTo(60)
            .flyTo(AWAY, 15)
            .climbTo(30)
            .stay(120)
            .climbTo(60)
            .flyTo(HOME, 15)
            .climbTo(0)
            .stay(60)
            .build();
    for (int seed = 0; seed < 50; seed++) {
      List<Sortie> found = heard(inspection, 0, 470, seed, terrain);
      assertThat(found).as("seed %d", seed).hasSize(1);
      assertHeardAt(found.get(0).landing(), 410, HOME, seed);
    }
  }

  @Test
  void withNothingKnownOfTheGroundNeitherEndIsClaimed() {
    assertThat(heard(DELIVERY, 80, 200, 1, false))
        .singleElement()
        .matches(sortie -> !sortie.takeOff().heard() && !sortie.landing().heard());
    assertThat(heard(DELIVERY, 0, 0, 1, false)).isEmpty();
  }

  /** The seconds from each file's start are model-labelled, from its heights. */
  @ParameterizedTest
  @CsvSource({
    "quad_canberra_2015_log171, 40, 196",
    "dji_phantom4pro_2018, 4, 232",
    "dji_matrice200_2018, 4, 159",
    "copter_newyork_2014, 6, 173"
  })
  void aRealFlightHasItsTakeOffAndLanding(String name, double takeOffS, double landingS)
      throws IOException {
    Map<Long, Fix> fixes = RecordedFlights.read(name);
    long startMs = Collections.min(fixes.keySet());
    assertThat(sorties(fixes.values().stream(), GroundModel.UNKNOWN))
        .singleElement()
        .satisfies(
            sortie -> {
              assertThat(second(sortie.takeOff(), startMs)).isCloseTo(takeOffS, within(5.0));
              assertThat(second(sortie.landing(), startMs)).isCloseTo(landingS, within(5.0));
              assertThat(List.of(sortie.takeOff().heard(), sortie.landing().heard()))
                  .containsOnly(true);
            });
  }
}
