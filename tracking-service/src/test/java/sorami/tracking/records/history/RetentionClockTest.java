package sorami.tracking.records.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class RetentionClockTest {
  private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
  private static final Instant A_YEAR_ON = Instant.parse("2028-01-01T00:00:00Z");

  private RetentionClock clock = new RetentionClock(START, START, Duration.ZERO);

  private Instant run(Instant from, int minutes) {
    for (int minute = 0; minute <= minutes; minute++) {
      clock = clock.advancedTo(from.plusSeconds(60L * minute));
    }
    return clock.believed();
  }

  @Test
  void aJumpThatIsTakenBackWithinADayIsNeverBelieved() {
    assertThat(run(A_YEAR_ON, 23 * 60)).isEqualTo("2027-01-01T23:00:00Z");
    assertThat(run(Instant.parse("2027-01-01T23:00:30Z"), 0)).isEqualTo("2027-01-01T23:00:30Z");
  }

  @Test
  void aJumpIsBelievedAfterADayOfRunningEvenInSeveralSittings() {
    assertThat(run(A_YEAR_ON, 12 * 60)).isEqualTo("2027-01-01T12:00:00Z");
    assertThat(run(Instant.parse("2028-01-02T00:00:00Z"), 12 * 60))
        .isEqualTo("2028-01-02T12:00:00Z");
  }
}
