package sorami.maps.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedHeightsTest {
  @ParameterizedTest
  @CsvSource({"250, 0.5, 0.5, 1", "260, 0.5, 0.01, 2", "3000, 0, 0.03, 2", "0, 0.5, 0, 1"})
  void heightsStayWithinTheToleranceAndVoidsStayVoids(
      double spreadM, double toleranceM, double errorM, int bytesEach) {
    Random random = new Random(1);
    float[] heightsM = new float[41 * 37];
    for (int i = 0; i < heightsM.length; i++) {
      heightsM[i] = i % 11 == 0 ? Float.NaN : (float) (-20 + random.nextDouble() * spreadM);
    }
    PackedHeights packed = new PackedHeights(41, heightsM, toleranceM);
    for (int i = 0; i < heightsM.length; i++) {
      assertThat(packed.heightM(i % 41, i / 41)).isCloseTo(heightsM[i], within(errorM));
    }
    assertThat(packed.bytes() / heightsM.length).isEqualTo(bytesEach);
  }
}
