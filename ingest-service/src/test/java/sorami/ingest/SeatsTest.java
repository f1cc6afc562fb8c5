package sorami.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SeatsTest {
  @Test
  void aSeatIsFreedAfterTwoSilentMinutesAndKeptWhileItsTransmitterIsHeard() {
    Seats seats = new Seats(2);
    seats.admit("north", "uhf:1", 0);
    seats.admit("north", "uhf:2", 0);
    seats.admit("north", "uhf:1", 100_000);
    seats.freeSilent(119_000);
    assertThat(seats.admit("north", "uhf:3", 119_000)).isFalse();
    seats.freeSilent(121_000);
    assertThat(seats.admit("north", "uhf:3", 121_000)).isTrue();
    assertThat(seats.admit("north", "uhf:4", 121_000)).isFalse();
    assertThat(seats.admit("north", "uhf:1", 121_000)).isTrue();
  }
}
