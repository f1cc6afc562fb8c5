package sorami.edge.decode.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.FollowTarget;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.GpsFixType;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.HighLatency;
import io.dronefleet.mavlink.common.HighLatency2;
import io.dronefleet.mavlink.common.OpenDroneIdAuthentication;
import io.dronefleet.mavlink.common.OpenDroneIdLocation;
import io.dronefleet.mavlink.common.OpenDroneIdSystem;
import io.dronefleet.mavlink.common.SystemTime;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.Decoded;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

/** The messages beside GLOBAL_POSITION_INT, as an independent library writes them. */
public class OtherMessagesTest {
  private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
  private final MavlinkConnection link =
      MavlinkConnection.create(InputStream.nullInputStream(), stream);

  /** One of each that gives a position. */
  public static byte[] sample() throws IOException {
    OtherMessagesTest test = new OtherMessagesTest();
    test.sendHighLatency();
    test.sendRemoteId();
    test.link.send2(3, 1, raw(1).build());
    return test.stream.toByteArray();
  }

  private Decoded decode() {
    return Decoded.of(Format.MAVLINK, stream.toByteArray());
  }

  private static GlobalPositionInt.Builder fused(int second) {
    return GlobalPositionInt.builder()
        .timeBootMs(1000L * second)
        .lat(376_000_000 + second)
        .lon(1_410_000_000);
  }

  private static GpsRawInt.Builder raw(int second) {
    return GpsRawInt.builder()
        .fixType(GpsFixType.GPS_FIX_TYPE_3D_FIX)
        .timeUsec(BigInteger.valueOf((1_780_000_000L + second) * 1_000_000))
        .lat(376_000_000)
        .lon(1_410_000_000)
        .alt(5000)
        .vel(65_535)
        .cog(65_535);
  }

  private void sendHighLatency() throws IOException {
    link.send2(
        1,
        1,
        HighLatency.builder()
            .latitude(376_000_000)
            .longitude(1_410_000_000)
            .gpsFixType(GpsFixType.GPS_FIX_TYPE_3D_FIX)
            .altitudeAmsl(120)
            .groundspeed(12)
            .heading(9000)
            .batteryRemaining(40)
            .build());
    link.send2(
        2,
        1,
        HighLatency2.builder()
            .latitude(376_000_000)
            .longitude(1_410_000_000)
            .altitude(120)
            .groundspeed(60)
            .heading(45)
            .battery(40)
            .build());
  }

  private void sendRemoteId() throws IOException {
    byte[] mac = Arrays.copyOf(new byte[] {2, 0, 0, 0, 1, 0}, 20);
    link.send2(
        1,
        236,
        OpenDroneIdSystem.builder()
            .idOrMac(mac)
            .operatorLatitude(375_000_000)
            .operatorLongitude(1_410_000_000)
            .build());
    link.send2(1, 236, OpenDroneIdAuthentication.builder().idOrMac(mac).build());
    link.send2(
        1,
        236,
        OpenDroneIdLocation.builder()
            .idOrMac(mac)
            .latitude(376_000_000)
            .longitude(1_410_000_000)
            .direction(36_100)
            .speedHorizontal(25_500)
            .speedVertical(6300)
            .altitudeBarometric(-1000)
            .altitudeGeodetic(-1000)
            .height(30)
            .timestamp(65_535)
            .build());
  }

  @Test
  void bothHighLatencyMessagesGiveTheSameValues() throws IOException {
    sendHighLatency();
    assertThat(decode().receptions)
        .extracting(Reception::getPosition)
        .hasSize(2)
        .allSatisfy(
            at ->
                assertThat(
                        List.of(
                            at.getAltMslM(),
                            at.getSpeedMps(),
                            at.getCourseDeg(),
                            at.getBatteryPercent()))
                    .isEqualTo(List.of(120.0, 12.0, 90.0, 40)));
  }

  @Test
  void singleRemoteIdMessagesAreJoinedWithoutTheirUnknowns() throws IOException {
    sendRemoteId();
    assertThat(decode().transmitters()).containsExactly("rid:mac-020000000100");
    assertThat(decode().receptions.get(0).getPosition())
        .isEqualTo(
            Position.newBuilder()
                .setLat(37.6)
                .setLon(141)
                .setHeightAboveTakeoffM(30)
                .setPilotLat(37.5)
                .setPilotLon(141)
                .setUnverifiedAuthentication(true)
                .build());
  }

  @Test
  void rawPositionsCountOnlyWhereNoEstimateComes() throws IOException {
    link.send2(1, 1, raw(1).build());
    link.send2(1, 1, fused(1).build());
    link.send2(1, 1, raw(2).build());
    link.send2(2, 1, raw(3).fixType(GpsFixType.GPS_FIX_TYPE_2D_FIX).build());
    assertThat(decode().transmitters()).containsExactly("mav:here/1", "mav:here/2");
    assertThat(decode().times().get(1)).isEqualTo("2026-05-28T20:26:43Z");
    assertThat(decode().receptions.get(1).getPosition())
        .isEqualTo(Position.newBuilder().setLat(37.6).setLon(141).build());
  }

  @Test
  void aSimulatedAutopilotGivesNoPositionAndUnreadMessagesAreNamed() throws IOException {
    link.send2(1, 1, Heartbeat.builder().baseMode(MavModeFlag.MAV_MODE_FLAG_HIL_ENABLED).build());
    link.send2(1, 1, fused(1).build());
    link.send2(1, 1, FollowTarget.builder().lat(376_000_000).lon(1_410_000_000).build());
    link.send2(1, 1, Attitude.builder().roll(1).build());
    assertThat(decode().receptions).isEmpty();
    assertThat(decode().rejects).singleElement().asString().contains("no-fix", "simulated");
    assertThat(decode().passedOver).containsExactly("FOLLOW_TARGET", "other MAVLink message");
  }

  @Test
  void aDateThatComesLateInARecordingDatesWhatWentBefore() throws IOException {
    link.send2(1, 1, fused(10).build());
    link.send2(
        1,
        1,
        SystemTime.builder()
            .timeBootMs(12_000)
            .timeUnixUsec(BigInteger.valueOf(1_780_000_000_000_000L))
            .build());
    link.send2(1, 1, fused(13).build());
    assertThat(
            Decoded.of(
                    Format.MAVLINK,
                    Decoded.SETTINGS,
                    Feed.recording(new ByteArrayInputStream(stream.toByteArray()), Decoded.NOW))
                .times())
        .containsExactly("2026-05-28T20:26:38Z", "2026-05-28T20:26:41Z");
  }

  @Test
  void aFrozenSystemTimeIsGivenUp() throws IOException {
    for (int second : new int[] {10, 12}) {
      link.send2(
          1,
          1,
          SystemTime.builder()
              .timeBootMs(1000L * second)
              .timeUnixUsec(BigInteger.valueOf(1_780_000_000_000_000L))
              .build());
      link.send2(1, 1, fused(second).build());
    }
    assertThat(decode().times()).containsExactly("2026-05-28T20:26:40Z", Decoded.NOW.toString());
  }

  @Test
  void neitherACompanionNorAGroundStationPassesForTheAircraft() throws IOException {
    link.send2(1, 1, fused(1).build());
    link.send2(1, 191, fused(2).build());
    link.send2(
        255,
        190,
        Heartbeat.builder()
            .type(MavType.MAV_TYPE_GCS)
            .autopilot(MavAutopilot.MAV_AUTOPILOT_INVALID)
            .build());
    link.send2(255, 190, fused(3).build());
    assertThat(decode().lines())
        .extracting(line -> line.get("kind").asText())
        .containsExactly("unknown", "ground-station");
    assertThat(decode().passedOver).containsExactly("position of another component");
  }
}
