package sorami.edge.decode.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.edge.decode.Decoded;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.TurnedClock;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

public class DroneIdDecoderTest {
  public static final String REMOTE_ID =
      """
      [{"Basic ID": {"id_type": "CAA Assigned Registration ID", "ua_type": "Helicopter (or Multirotor)", "id": "JA.JU1"}, "MAC": "02:00:00:00:00:01"}, \
      {"Basic ID": {"id_type": "Serial Number (ANSI/CTA-2063-A)", "id": "SERIAL1", "RSSI": -70}}, \
      {"Location/Vector Message": {"op_status": "Emergency", "height_type": "Above Takeoff", "direction": 272, "speed": "20.5 m/s", "vert_speed": "63.0 m/s", \
      "latitude": "35.6812360", "longitude": "139.7671250", "pressure_altitude": "Undefined", "geodetic_altitude": "136.5 m", "height_agl": "100.0 m", \
      "horizontal_accuracy": "<30 m", "timestamp": "59 min 58.5 s"}}, {"System Message": {"operator_lat": 35.68, "operator_lon": 139.76}}]
      """;

  private static final String DJI =
      """
      [{"Basic ID": {"id_type": "Serial Number (ANSI/CTA-2063-A)", "id": "%s", "RSSI": null}}, \
      {"Location/Vector Message": {"latitude": %s, "longitude": 141.0, "geodetic_altitude": 90.0, "speed": 3.0}}]
      """;

  private static Decoded decode(String frames) {
    return Decoded.of(Format.DRONEID, frames.getBytes(UTF_8));
  }

  @Test
  void mergesTheMessagesOfAFrame() {
    Decoded decoded = decode(REMOTE_ID + REMOTE_ID);
    assertThat(decoded.transmitters()).containsExactly("rid:SERIAL1");
    assertThat(decoded.times()).containsExactly("2026-06-01T05:59:58.500Z");
    assertThat(decoded.receptions.get(0).getRssiDbm()).isEqualTo(-70);
    Position at = decoded.receptions.get(0).getPosition();
    // The geoid is 36.44 m above the ellipsoid there.
    assertThat(at.getAltMslM()).isCloseTo(100.06, within(0.02));
    assertThat(at.toBuilder().clearAltMslM().build())
        .isEqualTo(
            Position.newBuilder()
                .setLat(35.681236)
                .setLon(139.767125)
                .setDatum(Datum.ELLIPSOID)
                .setSpeedMps(20.5)
                .setCourseDeg(272)
                .setKind(2)
                .setAccuracyM(30)
                .setHeightAboveTakeoffM(100)
                .setEmergency(true)
                .setRegistration("JA.JU1")
                .setPilotLat(35.68)
                .setPilotLon(139.76)
                .build());
    assertThat(decoded.droppedFields).isEmpty();
  }

  @Test
  void djiAircraftWithoutASerialNumberDoNotShareAName() {
    assertThat(
            decode(
                    DJI.formatted("1581F1", 37.6)
                        + DJI.formatted("9999999999", 37.7)
                        + DJI.formatted("9999999999", 37.8))
                .transmitters())
        .doesNotHaveDuplicates()
        .hasSize(3)
        .contains("rid:1581F1")
        .noneMatch(name -> name.contains("99999"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"drone-alert", "drone-alert-9f3c", "fpv-alert-5800.000MHz"})
  void aDetectionNeverBecomesATrack(String id) {
    Decoded decoded = decode(DJI.formatted(id, 37.6));
    assertThat(decoded.receptions).isEmpty();
    assertThat(decoded.rejects).singleElement().asString().contains("the sensor's own");
  }

  @Test
  void aLoneLocationIsNotGivenToTheLastAircraft() {
    Decoded decoded =
        decode(
            DJI.formatted("1581F1", 37.6)
                + "[{\"Location/Vector Message\": {\"latitude\": 37.6001, \"longitude\": 141}}]");
    assertThat(decoded.receptions).hasSize(1);
    assertThat(decoded.rejects).singleElement().asString().contains("unattributed");
  }

  @Test
  void anUntimedPositionThatKeepsComingStopsCounting() throws IOException {
    List<Long> heardAfterS = new ArrayList<>();
    TurnedClock clock = new TurnedClock();
    Decoder decoder = Format.DRONEID.decoder(clock.settings());
    for (long second = 0; second < 30; second++) {
      Decoded decoded = new Decoded();
      decoder.decode(
          Feed.live(new ByteArrayInputStream(DJI.formatted("1581F1", 37.6).getBytes(UTF_8))),
          decoded);
      if (!decoded.receptions.isEmpty()) {
        heardAfterS.add(second);
      }
      clock.advance(1000);
    }
    assertThat(heardAfterS).containsExactly(0L, 1L);
  }
}
