package sorami.core.aircraft;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransmittersTest {
  @ParameterizedTest
  @CsvSource({
    "uhf:15, uhf:15",
    "' UHF:0015 ', uhf:15",
    "ｕｈｆ：１５, uhf:15",
    "uhf:0, uhf:0",
    "uhf:4294967295, uhf:4294967295",
    "icao:7c77f4, icao:7C77F4",
    "rid:1596F12345, rid:1596F12345",
    "mav:north/1, mav:north/1"
  })
  void typedNamesGetOneSpelling(String typed, String name) {
    assertThat(Transmitters.parse(typed)).contains(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "15", "uhf:", "uhf:-1", "uhf:4294967296", "icao:7C77", "mav:1", "x:1"})
  void otherTextNamesNoTransmitter(String typed) {
    assertThat(Transmitters.parse(typed)).isEmpty();
  }
}
