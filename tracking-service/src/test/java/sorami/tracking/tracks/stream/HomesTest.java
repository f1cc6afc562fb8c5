package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.TrackState;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.visibility.World;

/** Tracks on several partitions. */
class HomesTest {
  private static final int PAIRS = 12;

  private final World world = new World();
  private final Pipeline pipeline = new Pipeline(world.registry(), at -> OptionalDouble.empty());
  private long nowMs = Sample.START_MS;

  /** Each two aircraft fly east 20 m apart, and so are in conflict. */
  private void fly(int seconds, IntFunction<String> transmitter) {
    for (int second = 0; second < seconds; second++, nowMs += 1000) {
      for (int n = 0; n < 2 * PAIRS; n++) {
        LatLon at =
            World.ALPHA_SITE
                .moved(0, n / 2 * 2000 + n % 2 * 20)
                .moved(90, (nowMs - Sample.START_MS) / 100.0);
        pipeline.hear(
            Fix.newBuilder()
                .setTransmitter(transmitter.apply(n))
                .setTimeMs(nowMs)
                .setHearing(Hearing.newBuilder().setStation("north"))
                .setPosition(World.position(at).setAltMslM(80).setSpeedMps(10).setCourseDeg(90))
                .build(),
            nowMs);
      }
      pipeline.review(nowMs + 100);
      pipeline.review(nowMs + 600);
    }
  }

  private void register() {
    for (int n = 0; n < 2 * PAIRS; n++) {
      world.register(
          n % 2 == 0 ? "alpha" : "bravo", Kind.MULTIROTOR, "uhf:" + (100 + n), "uhf:" + (200 + n));
    }
    pipeline.registry = world.registry();
  }

  private void assertOneTrackAndOneAlertEach() {
    assertThat(pipeline.tracks.values())
        .hasSize(2 * PAIRS)
        .allMatch(
            track ->
                track.getFlightStartMs() == Sample.START_MS && track.getTimeMs() == nowMs - 1000);
    assertThat(pipeline.shownStartsMs).containsExactly(Sample.START_MS);
    assertThat(pipeline.published).noneMatch(Alert::hasClearedAtMs);
    assertThat(pipeline.published.stream().map(Alert::getId).distinct()).hasSize(PAIRS);
  }

  @Test
  void onlyAFurtherTransmittersFixesAreSentOver() {
    register();
    pipeline.raisePartitions(4, nowMs);
    fly(10, n -> "uhf:" + (100 + n));
    assertThat(pipeline.sentOver).isZero();

    fly(10, n -> "uhf:" + (200 + n));
    assertThat(pipeline.sentOver).isPositive();
    assertOneTrackAndOneAlertEach();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tracksAndAlertsOutliveMorePartitionsWhicheverComesFirst(boolean handover) {
    register();
    fly(10, n -> "uhf:" + (100 + n));
    pipeline.raisePartitions(4, nowMs);
    if (handover) {
      pipeline.review(nowMs + 100);
    }
    fly(30, n -> "uhf:" + (100 + n));

    assertThat(pipeline.tracks.values()).extracting(TrackState::getPartition).contains(0, 1, 2, 3);
    assertOneTrackAndOneAlertEach();
  }

  @ParameterizedTest
  @CsvSource({"1, 4", "2, 4", "2, 3", "4, 7"})
  void noOtherIdIsShownWhileThePartitionsLearnOfEachOther(int from, int to) {
    pipeline.raisePartitions(from, nowMs);
    fly(10, n -> "uhf:" + (100 + n));
    pipeline.addPartitions(to, nowMs);
    fly(6, n -> "uhf:" + (100 + n));
    pipeline.noticePartitions(nowMs);
    fly(20, n -> "uhf:" + (100 + n));

    assertOneTrackAndOneAlertEach();
  }

  @Test
  void aTrackThatIsNeverHandedOverBeginsAgainWithTheFixesThatWaited() {
    fly(10, n -> "uhf:" + (100 + n));
    long lostMs = nowMs;
    pipeline.raisePartitions(4, nowMs);
    pipeline.replaceTask(0, nowMs);
    fly(9, n -> "uhf:" + (100 + n));

    assertThat(pipeline.tracks.values())
        .hasSize(2 * PAIRS)
        .allMatch(track -> track.getFlightStartMs() == lostMs && track.getTimeMs() == nowMs - 1000);
  }
}
