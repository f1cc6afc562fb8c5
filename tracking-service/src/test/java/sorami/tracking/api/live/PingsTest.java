package sorami.tracking.api.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PingsTest {
  private static final long SECOND = 1_000_000_000;

  private final Pings pings = new Pings();

  @Test
  void aLongWayIsNotBeingBehindButAGrowingDelayIs() {
    pings.answered(pings.next(0).orElseThrow(), 2 * SECOND);
    long second = pings.next(2 * SECOND).orElseThrow();
    assertThat(pings.isBehind(4 * SECOND + SECOND / 2)).isFalse();
    assertThat(pings.isBehind(5 * SECOND)).isTrue();
    pings.answered(second, 6 * SECOND);
    assertThat(pings.isBehind(60 * SECOND)).isFalse();
  }

  @Test
  void aClientThatNeverAnswersIsServedAsBeforeAndSoonLeftInPeace() {
    assertThat(LongStream.range(0, 60).filter(s -> pings.next(s * SECOND).isPresent()).count())
        .isEqualTo(4);
    assertThat(pings.isBehind(60 * SECOND)).isFalse();
  }
}
