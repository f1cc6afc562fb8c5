package sorami.tracking.tracks.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sorami.tracking.tracks.fusion.Sample.START_MS;
import static sorami.tracking.tracks.fusion.Sample.fix;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Fix;
import sorami.core.proto.TrackState;

class FusionTest {
  private static final LatLon HOME = new LatLon(37.6, 141);
  private static final LatLon FALSE_POINT = HOME.moved(0, 5000);

  private final Fusion fusion = new Fusion(Duration.ofMinutes(2));
  private final Random random = new Random(9);
  private final Map<Long, String> rejected = new TreeMap<>();
  private final List<Long> takeOffs = new ArrayList<>();
  private TrackState track;

  private TrackState hear(Fix.Builder fix) {
    fusion
        .advance("subject", track, fix.build(), Fusion.Surroundings.UNKNOWN)
        .ifPresent(
            step -> {
              track = step.track();
              for (Fix mark : step.marks()) {
                long second = (mark.getTimeMs() - START_MS) / 1000;
                if (mark.getTakeOff()) {
                  takeOffs.add(second);
                } else {
                  rejected.compute(
                      second,
                      (key, old) -> mark.getRejected().isEmpty() ? null : mark.getRejected());
                }
              }
            });
    return track;
  }

  private static LatLon eastbound(double second) {
    return HOME.moved(90, 10 * second);
  }

  private TrackState hearEastbound(int second) {
    return hear(fix("uhf:1", second, eastbound(second), 80, 10, 90));
  }

  @Test
  void followsAHundredKilometresAnHourLevelAndVerticalThroughSuddenReversals() {
    double mps = 100 / 3.6;
    for (int second = 0; second < 120; second++) {
      boolean out = second / 20 % 2 == 0;
      double alongM = mps * (out ? second % 20 : 20 - second % 20);
      LatLon truth = HOME.moved(90, alongM);
      hear(
          fix(
              "uhf:1",
              second,
              Sample.noisy(truth, 1, random),
              100 + alongM + 1.4 * random.nextGaussian(),
              mps,
              out ? 90 : 270));
      assertThat(Tracks.point(track).distanceM(truth)).isLessThan(10);
      assertThat(track.getPosition().getAltMslM()).isCloseTo(100 + alongM, within(10.0));
    }
    assertThat(track.getPosition().getClimbMps()).isCloseTo(-mps, within(2.0));
  }

  @Test
  void findsVelocityFromPositionsAloneAndTheRateOfATurn() {
    for (int second = 0; second < 10; second++) {
      Fix.Builder fix = fix("uhf:1", second, eastbound(second), 80, 0, 0);
      hear(fix.setPosition(fix.getPosition().toBuilder().clearSpeedMps().clearCourseDeg()));
    }
    assertThat(track.getPosition().getSpeedMps()).isCloseTo(10, within(0.2));
    assertThat(track.getPosition().getCourseDeg()).isCloseTo(90, within(1.0));
    for (int second = 0; second < 10; second++) {
      hear(fix("uhf:1", 200 + second, HOME.moved(6.0 * second, 95.5), 80, 10, 90 + 6.0 * second));
    }
    assertThat(Math.toDegrees(track.getEstimate().getTurnRadps())).isCloseTo(6, within(0.2));
  }

  @Test
  void lateAndRepeatedFixesNeverMoveTheTrackBack() {
    assertThat(
            IntStream.of(1, 4, 2, 5, 3, 5)
                .mapToLong(second -> (hearEastbound(second).getTimeMs() - START_MS) / 1000))
        .containsExactly(1L, 4L, 4L, 5L, 5L, 5L);
    assertThat(rejected).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void everyThirdFixAtAFalsePointIsRejectedWhicheverComesFirst(int phase) {
    for (int second = 0; second < 90; second++) {
      hear(
          second % 3 == phase
              ? fix("uhf:1", second, FALSE_POINT, 80, 10, 90)
              : fix("uhf:1", second, eastbound(second), 80, 10, 90));
      if (phase != 0 || second >= 2) {
        assertThat(Tracks.point(track).distanceM(eastbound(second)))
            .as("at %d s", second)
            .isLessThan(15);
      }
    }
    assertThat(rejected.keySet())
        .isEqualTo(
            LongStream.range(0, 90)
                .filter(second -> second % 3 == phase)
                .boxed()
                .collect(Collectors.toSet()));
    assertThat(rejected.get(3L + phase)).isEqualTo("impossible-jump");
    assertThat(LatLon.of(track.getOrigin()).distanceM(HOME)).isLessThan(15);
  }

  @Test
  void oneIdAliveInTwoPlacesIsSuspectAndNeverAveraged() {
    for (int second = 0; second < 60; second++) {
      List<Fix.Builder> both =
          Arrays.asList(
              fix("uhf:1", second, eastbound(second), 80, 10, 90),
              fix("uhf:1", second, eastbound(second).moved(0, 2000), 80, 10, 90));
      Collections.shuffle(both, second == 0 ? new Random(0) : random);
      both.forEach(this::hear);
      assertThat(Offset.between(HOME, Tracks.point(track)).north() % 2000)
          .satisfiesAnyOf(
              m -> assertThat(m).isCloseTo(0, within(3.0)),
              m -> assertThat(m).isCloseTo(2000, within(3.0)));
    }
    assertThat(Tracks.suspicion(track).map(Suspicion::label)).contains("two-places");
    IntStream.range(60, 90).forEach(this::hearEastbound);
    assertThat(Tracks.suspicion(track)).isEmpty();
    assertThat(Tracks.point(track).distanceM(eastbound(89))).isLessThan(3);
  }

  @Test
  void aFalseHeightIsRejected() {
    IntStream.range(0, 5).forEach(this::hearEastbound);
    assertThat(hear(fix("uhf:1", 5, eastbound(5), 900, 10, 90)).getPosition().getAltMslM())
        .isCloseTo(80, within(1.0));
    assertThat(rejected).containsExactly(Map.entry(5L, "impossible-climb"));
  }

  @Test
  void aLongSilenceStartsANewFlight() {
    hearEastbound(0);
    assertThat(hearEastbound(120).getFlightStartMs()).isEqualTo(START_MS);
    assertThat(hearEastbound(241).getFlightStartMs()).isEqualTo(START_MS + 241_000);
  }

  @Test
  void aHoverIsAirborneAndATakeOffAfterALandingStartsANewFlight() {
    List<Integer> heights = new ArrayList<>(Collections.nCopies(5, 0));
    IntStream.range(0, 20).forEach(step -> heights.add(3 * step));
    heights.addAll(Collections.nCopies(60, 60));
    IntStream.range(0, 30).forEach(step -> heights.add(60 - 2 * step));
    heights.addAll(Collections.nCopies(20, 0));
    IntStream.range(0, 20).forEach(step -> heights.add(3 * step));
    List<TrackState> states =
        IntStream.range(0, heights.size())
            .mapToObj(
                second ->
                    hear(
                        fix(
                            "uhf:1",
                            second,
                            HOME,
                            300 + heights.get(second) + random.nextGaussian(),
                            0,
                            0)))
            .toList();

    assertThat(states.subList(15, 108)).noneMatch(TrackState::getLanded);
    assertThat(states.get(100).getDescending()).isTrue();
    assertThat(states.subList(118, 135)).allMatch(TrackState::getLanded);
    assertThat(takeOffs)
        .singleElement()
        .satisfies(second -> assertThat(second).isBetween(136L, 141L));
    assertThat(track.getFlightStartMs()).isEqualTo(START_MS + takeOffs.get(0) * 1000);
  }
}
