package sorami.radio.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.radio.channel.SlottedChannel.Arrival;

class SlottedChannelTest {
  @Test
  void onlyAMuchStrongerBurstSurvivesACollision() {
    List<Arrival<String>> arrivals =
        List.of(
            new Arrival<>("alone", 9, -100),
            new Arrival<>("too weak", 1, -109),
            new Arrival<>("strong", 2, -80),
            new Arrival<>("drowned", 2, -87),
            new Arrival<>("even", 3, -80),
            new Arrival<>("nearly even", 3, -85));
    assertThat(new SlottedChannel(-108, 6).decoded(arrivals))
        .extracting(Arrival::burst)
        .containsExactly("strong", "alone");
  }

  @ParameterizedTest
  @CsvSource({"10, 0.83", "50, 0.37"})
  void withoutCaptureDeliveryFollowsSlottedAloha(int aircraft, double share) {
    SlottedChannel channel = new SlottedChannel(-108, Double.POSITIVE_INFINITY);
    Random random = new Random(3);
    double delivered = 0;
    for (int second = 0; second < 2000; second++) {
      List<Arrival<Integer>> arrivals =
          IntStream.range(0, aircraft)
              .mapToObj(i -> new Arrival<>(i, random.nextInt(50), random.nextDouble(-100, -60)))
              .toList();
      delivered += channel.decoded(arrivals).size();
    }
    assertThat(delivered / 2000 / aircraft).isCloseTo(share, within(0.015));
  }
}
