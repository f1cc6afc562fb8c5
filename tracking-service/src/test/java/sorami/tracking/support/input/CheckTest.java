package sorami.tracking.support.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-06-01T00:30:00Z",
        "2026-06-01t00:30:00.000z",
        "2026-06-01T09:30+09:00",
        "2026-06-01T09:30:00 09:00",
        "2026-06-01 09:30:00+09:00",
        "2026-06-01 09:30:00 0900",
        "2026-06-01 09:30:00+09",
        "2026-06-01T06:00:00+0530",
        "2026-05-31T21:00:00-03:30"
      })
  void readsATimeAsProgramsSpellIt(String text) {
    assertThat(Check.time("from", text)).contains(Instant.parse("2026-06-01T00:30:00Z"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-06-01 09:00",
        "2026-06-01T09:00:00",
        "2026-02-30T09:00:00Z",
        "2026-06-01",
        ""
      })
  void refusesATimeWithNoZoneOrOnNoDay(String text) {
    assertThatThrownBy(() -> Check.time("from", text)).hasMessageContaining("from must be a time");
  }

  @ParameterizedTest
  @ValueSource(ints = {0x20, 0xA0, 0x3000, 0x200B, 0x2060, 0xFEFF})
  void textThatShowsNothingIsMissing(int character) {
    assertThatThrownBy(() -> Check.text("reason", " " + Character.toString(character), 10))
        .hasMessage("reason is missing.");
  }
}
