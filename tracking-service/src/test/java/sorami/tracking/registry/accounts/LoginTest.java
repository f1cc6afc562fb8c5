package sorami.tracking.registry.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.tracking.registry.Registry;

class LoginTest {
  private static final Instant CHANGED = Instant.parse("2027-01-01T12:00:00Z");

  /** All times are in seconds after the change to the account, by the clock as it then was. */
  @ParameterizedTest
  @CsvSource({
    "issued before the change, -100, 10, -9999, true",
    "issued after it, 5, 10, -9999, false",
    "a small step back does not revive it, -100, -90, -120, true",
    "nor does a large one, -100, -3590, -3600, true",
    "nor the clock's return to its time, -100, -90, -3600, true",
    "nor to that of one that had expired, -3700, -3590, -3600, true",
    "a new log-in after a large step works, -3595, -3590, -3600, false"
  })
  void aChangeVoidsOlderTokensWhateverTheClockDoes(
      String what, int issuedS, int nowS, int setBackS, boolean ended) {
    Registry.Rows rows = new Registry.Rows();
    rows.endedLogins.put("user", CHANGED);
    Login login =
        new Login(
            "user",
            Optional.empty(),
            CHANGED.plusSeconds(issuedS),
            CHANGED.plusSeconds(issuedS + 300L));
    assertThat(
            login.wasEnded(
                new Registry(rows), CHANGED.plusSeconds(nowS), CHANGED.plusSeconds(setBackS)))
        .as(what)
        .isEqualTo(ended);
  }
}
