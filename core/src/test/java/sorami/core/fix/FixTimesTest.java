package sorami.core.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.proto.Reception;

class FixTimesTest {
  @ParameterizedTest
  @CsvSource({
    // broadcast, station's clock, skew in s, imported, expected
    "23:59:59, 2026-06-01T00:00:01Z, 0, false, 2026-05-31T23:59:59Z",
    "00:00:01, 2026-05-31T23:59:59Z, 0, false, 2026-06-01T00:00:01Z",
    "14:59:59, 2026-06-01T15:00:01Z, 0, false, 2026-06-01T14:59:59Z",
    "15:00:01, 2026-06-01T14:59:59Z, 0, false, 2026-06-01T15:00:01Z",
    "23:59:50, 2026-06-01T00:00:08Z, 18, false, 2026-05-31T23:59:50Z",
    "12:00:00, 2026-05-29T12:00:00Z, -259200, false, 2026-06-01T12:00:00Z",
    "12:00:00, 2026-05-29T12:00:00Z, -259200, true, 2026-05-29T12:00:00Z",
  })
  void datesATimeOfDay(
      LocalTime broadcast, Instant heard, long skewS, boolean imported, Instant expected) {
    Reception reception =
        Reception.newBuilder()
            .setMsOfUtcDay(broadcast.toSecondOfDay() * 1000)
            .setHeardAtMs(heard.toEpochMilli())
            .setImported(imported)
            .build();
    assertThat(Instant.ofEpochMilli(FixTimes.timeMs(reception, skewS * 1000))).isEqualTo(expected);
  }

  @Test
  void theCorrectedTimeOfReceptionStandsInForAMissingOne() {
    assertThat(FixTimes.timeMs(Reception.newBuilder().setHeardAtMs(50_000).build(), 18_000))
        .isEqualTo(32_000);
  }
}
