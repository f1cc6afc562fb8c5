package sorami.edge.decode.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.Decoded;
import sorami.edge.station.Format;

public class Esp32DecoderTest {
  public static String line(String lat, String id) {
    return "{\"mac\":\"02:00:00:00:00:0a\", \"rssi\":-61, \"drone_lat\":%s, \"drone_long\":139.767125, \"drone_altitude\":136, \"pilot_lat\":0.000000, \"pilot_long\":0.000000, \"basic_id\":\"%s\"}\r\n"
        .formatted(lat, id);
  }

  private static Decoded decode(String... lines) {
    return Decoded.of(Format.ESP32, String.join("", lines).getBytes(UTF_8));
  }

  @Test
  void readsPositionsAmongBootTextAndHeartbeats() {
    Decoded decoded =
        decode(
            "ESP-ROM:esp32s3-20210327\r\n",
            "{\"   [+] Device is active and scanning...\"}\r\n",
            line("35.681236", "SERIAL1"));
    assertThat(decoded.transmitters()).containsExactly("rid:SERIAL1");
    assertThat(decoded.rejects).isEmpty();
    // The geoid is 36.44 m above the ellipsoid there.
    assertThat(decoded.receptions.get(0).getPosition().getAltMslM()).isCloseTo(99.56, within(0.02));
    assertThat(decoded.receptions.get(0).getPosition())
        .returns(false, Position::hasPilotLat)
        .returns(false, Position::hasSpeedMps);
  }

  @Test
  void aReprintedPositionIsNoNewFixAndTheSerialNumberNamesThemAll() {
    Decoded decoded =
        decode(
            line("0.000000", ""),
            line("35.1", ""),
            line("35.1", "JA.JU1234567890"),
            line("35.2", "SERIAL1"),
            line("35.2", "SERIAL1"),
            line("35.3", "JA.JU1234567890"));
    assertThat(decoded.transmitters()).containsExactly("rid:SERIAL1", "rid:SERIAL1", "rid:SERIAL1");
    assertThat(decoded.passedOver).containsExactly("repeated position", "repeated position");
    assertThat(decoded.rejects).singleElement().asString().startsWith("line 1: no-fix");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A\"B", "A\\", "\",\"drone_lat\":1,\"\":\"", "\"}"})
  void anIdStaysTextWhateverIsInIt(String id) {
    Decoded decoded = decode(line("35.1", id));
    assertThat(decoded.transmitters()).containsExactly("rid:" + id);
    assertThat(decoded.receptions.get(0).getPosition().getLat()).isEqualTo(35.1);
  }

  @Test
  void aKeyAfterTheIdIsNoPartOfIt() {
    assertThat(decode(line("35.1", "A").replace("}", ",\"note\":\"x\"}")).transmitters())
        .containsExactly("rid:A");
  }

  @Test
  void aNewAddressMakesNoNewFixAndAHeightOfZeroIsNone() {
    String line = line("35.1", "A").replace(":136", ":0");
    assertThat(decode(line, line.replace(":0a", ":0b")).receptions)
        .singleElement()
        .extracting(Reception::getPosition)
        .returns(false, Position::hasAltMslM);
  }

  @Test
  void aLineThatRunsIntoTheNextCostsOnlyItself() {
    Decoded decoded =
        decode(line("35.1", "A").substring(0, 50), line("35.2", "A").replace("136", "nan"));
    assertThat(decoded.receptions)
        .singleElement()
        .extracting(Reception::getPosition)
        .returns(35.2, Position::getLat)
        .returns(false, Position::hasAltMslM);
    assertThat(decoded.rejects).singleElement().asString().contains("cut-off");
  }
}
