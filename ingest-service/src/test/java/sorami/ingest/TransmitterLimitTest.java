package sorami.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TransmitterLimitTest {
  @Test
  void aPlaceIsFreedAfterTwoSilentMinutesAndKeptWhileItsTransmitterIsHeard() {
    TransmitterLimit transmitterLimit = new TransmitterLimit(2);
    transmitterLimit.admit("north", "uhf:1", 0);
    transmitterLimit.admit("north", "uhf:2", 0);
    transmitterLimit.admit("north", "uhf:1", 100_000);
    transmitterLimit.freeSilent(119_000);
    assertThat(transmitterLimit.admit("north", "uhf:3", 119_000)).isFalse();
    transmitterLimit.freeSilent(121_000);
    assertThat(transmitterLimit.admit("north", "uhf:3", 121_000)).isTrue();
    assertThat(transmitterLimit.admit("north", "uhf:4", 121_000)).isFalse();
    assertThat(transmitterLimit.admit("north", "uhf:1", 121_000)).isTrue();
  }
}
