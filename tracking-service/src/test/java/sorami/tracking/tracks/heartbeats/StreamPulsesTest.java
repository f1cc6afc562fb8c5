package sorami.tracking.tracks.heartbeats;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.proto.StationReport;

class StreamPulsesTest {
  private static final long NOW = 1_800_000_000_000L;
  private static final Duration TEN = Duration.ofSeconds(10);

  private final StreamPulses pulses = new StreamPulses();

  /** Returns the time of the last. */
  private long beat(long fromMs, int seconds, long waitMs) {
    for (int second = 0; second <= seconds; second++) {
      pulses.take(
          "/0",
          StationReport.newBuilder().setAtMs(fromMs + 1000L * second).setWaitMs(waitMs).build());
    }
    return fromMs + 1000L * seconds;
  }

  @ParameterizedTest
  @ValueSource(longs = {-3_600_000, 3_600_000})
  void afterAClockStepTheFeedIsSteadyAgainInTenSeconds(long stepMs) {
    long stepped = beat(NOW, 20, 0) + stepMs;
    assertThat(pulses.areSteady(stepped, TEN)).isFalse();
    assertThat(pulses.areSteady(beat(stepped, 5, 0), TEN)).isFalse();
    assertThat(pulses.areSteady(beat(stepped + 6000, 5, 0), TEN)).isTrue();
  }

  @Test
  void aTaskThatIsBehindOrOverdueIsDelayedAndNotSteady() {
    long last = beat(NOW, 20, 30_000);
    assertThat(pulses.areSteady(last, TEN)).isFalse();
    assertThat(pulses.delayMs(last)).hasValue(30_000);
    assertThat(pulses.delayMs(beat(last + 1000, 0, 40) + 9000)).hasValue(8040);
  }
}
