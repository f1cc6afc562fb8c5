package sorami.core.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LatLonTest {
  @Test
  void measuresTheFieldTrialsTenKilometreLeg() {
    LatLon launch = new LatLon(38.226333, 140.982389);
    assertThat(launch.distanceM(new LatLon(38.149083, 140.921778)))
        .isCloseTo(10_000, within(150.0));
  }

  @Test
  void aMinuteOfArcIsANauticalMileAlsoAcrossTheDateLine() {
    LatLon west = new LatLon(0, 180 - 0.5 / 60);
    LatLon east = new LatLon(0, -180 + 0.5 / 60);
    assertThat(west.distanceM(east)).isCloseTo(1852, within(2.0));
    assertThat(west.bearingDeg(east)).isCloseTo(90, within(1e-6));
    assertThat(west.moved(90, 1853).lon()).isCloseTo(east.lon(), within(1e-4));
  }

  @Test
  void movingAndMeasuringAgree() {
    Random random = new Random(2);
    for (int i = 0; i < 500; i++) {
      LatLon from = new LatLon(random.nextDouble(-80, 80), random.nextDouble(-180, 180));
      double bearingDeg = random.nextDouble(1, 359);
      double distanceM = random.nextDouble(10, 100_000);
      LatLon to = from.moved(bearingDeg, distanceM);
      assertThat(from.distanceM(to)).isCloseTo(distanceM, within(0.001));
      assertThat(from.bearingDeg(to)).isCloseTo(bearingDeg, within(0.001));
    }
  }
}
