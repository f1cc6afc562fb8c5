package sorami.edge.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Reception;

class ChannelMeterTest {
  private final ChannelMeter meter = new ChannelMeter();

  private boolean flagged(int id, int second, int hops) {
    return meter
        .pass(
            Reception.newBuilder()
                .setTransmitter("uhf:" + id)
                .setMsOfUtcDay(second * 1000)
                .setHops(hops)
                .build())
        .getPosition()
        .getSendsTooOften();
  }

  @Test
  void onlyRepeatedDirectBurstsInOneSecondAreFlagged() {
    List<Boolean> twiceASecond = new ArrayList<>();
    for (int second = 0; second < 10; second++) {
      assertThat(List.of(flagged(1, second, 1), flagged(1, second, 2), flagged(1, second, 2)))
          .containsOnly(false);
      flagged(2, second, 1);
      twiceASecond.add(flagged(2, second, 1));
    }
    assertThat(twiceASecond).startsWith(false).endsWith(true);
    assertThat(meter.slotsWanted()).isEqualTo(2);
  }
}
