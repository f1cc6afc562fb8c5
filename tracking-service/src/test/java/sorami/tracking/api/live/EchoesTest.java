package sorami.tracking.api.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EchoesTest {
  private static final long SECOND = 1_000_000_000;

  private final Echoes echoes = new Echoes();

  @Test
  void aLongWayIsNotBeingBehindButAGrowingDelayIs() {
    echoes.answered(echoes.next(0).orElseThrow(), 2 * SECOND);
    long second = echoes.next(2 * SECOND).orElseThrow();
    assertThat(echoes.isBehind(4 * SECOND + SECOND / 2)).isFalse();
    assertThat(echoes.isBehind(5 * SECOND)).isTrue();
    echoes.answered(second, 6 * SECOND);
    assertThat(echoes.isBehind(60 * SECOND)).isFalse();
  }

  @Test
  void aClientThatNeverAnswersIsServedAsBeforeAndSoonLeftInPeace() {
    assertThat(LongStream.range(0, 60).filter(s -> echoes.next(s * SECOND).isPresent()).count())
        .isEqualTo(4);
    assertThat(echoes.isBehind(60 * SECOND)).isFalse();
  }
}
