package sorami.edge.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RefusalsTest {
  private final Refusals refusals = new Refusals();

  @Test
  void credentialsThatNeverWorkedAreGivenUpAtTheSecondRefusal() {
    refusals.refused(0);
    assertThat(refusals.areFinal()).isFalse();
    refusals.refused(2000);
    assertThat(refusals.areFinal()).isTrue();
  }

  @Test
  void aBrokerThatIsLoadingItsAccountsIsWaitedFor() {
    refusals.acknowledged();
    refuseEveryTwoSeconds(100_000, 120_000);
    assertThat(refusals.areFinal()).isFalse();
    refusals.acknowledged();
    refuseEveryTwoSeconds(500_000, 520_000);
    assertThat(refusals.areFinal()).isFalse();
  }

  @Test
  void soIsOneThatWasDownWhenTheAgentStarted() {
    refusals.unreachable();
    refuseEveryTwoSeconds(10_000, 30_000);
    assertThat(refusals.areFinal()).isFalse();
  }

  @Test
  void aRevocationEndsTheWaitAfterHalfAMinute() {
    refusals.acknowledged();
    refuseEveryTwoSeconds(100_000, 130_000);
    assertThat(refusals.areFinal()).isTrue();
  }

  private void refuseEveryTwoSeconds(long fromMs, long toMs) {
    for (long atMs = fromMs; atMs <= toMs; atMs += 2000) {
      refusals.refused(atMs);
    }
  }
}
