package sorami.core.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FadingRateTest {
  @Test
  void aSteadyRateIsFoundAndThenForgotten() {
    FadingRate rate = new FadingRate();
    for (long ms = -5000; ms < 5000; ms += 10) {
      rate.perS(ms);
      rate.add(4);
    }
    assertThat(rate.perS(5000)).isCloseTo(400, within(4.0));
    assertThat(rate.perS(15_000)).isLessThan(1);
  }
}
