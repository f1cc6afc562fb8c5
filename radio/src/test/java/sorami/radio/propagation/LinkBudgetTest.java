package sorami.radio.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkBudgetTest {
  @ParameterizedTest
  @CsvSource({"500, 80, -65", "5000, 80, -96", "10000, 149, -101", "10000, 100, -105"})
  void isWithinFourDecibelsOfTheFieldTrial(double distanceM, double heightM, double measuredDbm) {
    assertThat(LinkBudget.FIELD_TRIAL.levelDbm(distanceM, heightM, 2))
        .isCloseTo(measuredDbm, within(4.0));
  }

  @Test
  void neverBeatsFreeSpace() {
    // 100 m of free space at 398 MHz lose 64.4 dB.
    assertThat(LinkBudget.FIELD_TRIAL.levelDbm(0, 110, 10)).isCloseTo(25 - 64.4, within(0.1));
  }
}
