package sorami.edge.decode.mavlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.AdsbEmitterType;
import io.dronefleet.mavlink.common.AdsbFlags;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.Gps2Raw;
import io.dronefleet.mavlink.common.GpsFixType;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.OpenDroneIdMessagePack;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.common.SystemTime;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sorami.core.aircraft.Kind;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.edge.decode.Decoded;
import sorami.edge.decode.remoteid.Air;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

public class MavlinkDecoderTest {
  private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
  private final MavlinkConnection link =
      MavlinkConnection.create(InputStream.nullInputStream(), stream);

  private static GlobalPositionInt position(long bootMs) {
    return GlobalPositionInt.builder()
        .timeBootMs(bootMs)
        .lat(376_000_000)
        .lon(1_410_000_000)
        .alt(80_500)
        .relativeAlt(45_250)
        .vx(-300)
        .vy(400)
        .vz(-150)
        .build();
  }

  private static io.dronefleet.mavlink.common.AdsbVehicle.Builder traffic(
      AdsbEmitterType emitter, AdsbFlags... flags) {
    return io.dronefleet.mavlink.common.AdsbVehicle.builder()
        .icaoAddress(0x84_ABCD)
        .lat(376_000_000)
        .lon(1_410_000_000)
        .altitude(300_000)
        .callsign("JA01FF")
        .emitterType(emitter)
        .tslc(2)
        .flags(flags);
  }

  /** One of everything that the decoder reads. */
  public static byte[] sample() throws IOException {
    MavlinkDecoderTest test = new MavlinkDecoderTest();
    test.sendOwnPosition();
    test.sendTraffic();
    return test.stream.toByteArray();
  }

  private void sendOwnPosition() throws IOException {
    link.send1(
        7,
        1,
        Heartbeat.builder()
            .type(MavType.MAV_TYPE_HEXAROTOR)
            .autopilot(MavAutopilot.MAV_AUTOPILOT_PX4)
            .build());
    link.send2(7, 1, SysStatus.builder().batteryRemaining(42).build());
    link.send2(
        7,
        1,
        SystemTime.builder()
            .timeBootMs(60_000)
            .timeUnixUsec(BigInteger.valueOf(1_780_000_000_000_000L))
            .build());
    stream.writeBytes(new byte[] {(byte) 0xFD, (byte) 0xFE, 28, 0});
    link.send1(7, 1, position(60_500));
    link.send2(7, 1, position(61_000), 0, 1, new byte[32]);
    link.send2(7, 1, position(900));
  }

  private void sendTraffic() throws IOException {
    link.send2(
        1,
        156,
        traffic(
                AdsbEmitterType.ADSB_EMITTER_TYPE_ROTOCRAFT,
                AdsbFlags.ADSB_FLAGS_VALID_COORDS,
                AdsbFlags.ADSB_FLAGS_VALID_ALTITUDE,
                AdsbFlags.ADSB_FLAGS_VALID_CALLSIGN)
            .build());
    link.send2(
        1,
        156,
        traffic(AdsbEmitterType.ADSB_EMITTER_TYPE_UAV, AdsbFlags.ADSB_FLAGS_VALID_COORDS).build());
    link.send2(
        1,
        156,
        traffic(
                AdsbEmitterType.ADSB_EMITTER_TYPE_LIGHT,
                AdsbFlags.ADSB_FLAGS_VALID_COORDS,
                AdsbFlags.ADSB_FLAGS_SIMULATED)
            .build());
    link.send2(
        1,
        236,
        OpenDroneIdMessagePack.builder()
            .idOrMac(new byte[20])
            .singleMessageSize(25)
            .msgPackSize(2)
            .messages(
                Arrays.copyOf(Air.join(Air.basicId(1, "SERIAL1"), Air.location(35, 139, 10)), 225))
            .build());
  }

  @Test
  void readsItsOwnPositionInBothVersionsAndForgetsTheTimeAtAReboot() throws IOException {
    sendOwnPosition();
    Decoded decoded = Decoded.of(Format.MAVLINK, stream.toByteArray());
    assertThat(decoded.transmitters()).containsOnly("mav:here/7");
    assertThat(decoded.times())
        .containsExactly(
            "2026-05-28T20:26:40.500Z", "2026-05-28T20:26:41Z", Decoded.NOW.toString());
    Position at = decoded.receptions.get(1).getPosition();
    assertThat(List.of(at.getAltMslM(), at.getSpeedMps(), at.getClimbMps()))
        .containsExactly(80.5, 5.0, 1.5);
    assertThat(at.getCourseDeg()).isCloseTo(126.87, within(0.01));
    assertThat(at.getBatteryPercent()).isEqualTo(42);
    assertThat(at.getKind()).isEqualTo(Kind.MULTIROTOR.code());
  }

  @Test
  void readsTrafficAndKeepsDronesFromBecomingPublic() throws IOException {
    sendTraffic();
    Decoded decoded = Decoded.of(Format.MAVLINK, stream.toByteArray());
    assertThat(decoded.transmitters())
        .containsExactly("icao:84ABCD", "rid:adsb-84ABCD", "rid:SERIAL1");
    assertThat(decoded.times().get(0)).isEqualTo("2026-06-01T05:59:58Z");
    assertThat(decoded.receptions.get(0).getPosition())
        .isEqualTo(
            Position.newBuilder()
                .setLat(37.6)
                .setLon(141)
                .setAltMslM(300)
                .setDatum(Datum.PRESSURE)
                .setCallSign("JA01FF")
                .setKind(5)
                .build());
    assertThat(decoded.receptions.get(1).getPosition().hasAltMslM()).isFalse();
  }

  @Test
  void aPositionCountsOnlyWhileOneOfTheReceiversHasAFix() throws IOException {
    link.send2(7, 1, GpsRawInt.builder().fixType(GpsFixType.GPS_FIX_TYPE_3D_FIX).build());
    link.send2(7, 1, position(1000));
    link.send2(7, 1, GpsRawInt.builder().fixType(GpsFixType.GPS_FIX_TYPE_NO_FIX).build());
    link.send2(7, 1, position(2000));
    link.send2(8, 1, position(2000));
    link.send2(7, 1, Gps2Raw.builder().fixType(GpsFixType.GPS_FIX_TYPE_RTK_FIXED).build());
    link.send2(7, 1, position(3000));
    link.send2(7, 1, Gps2Raw.builder().fixType(GpsFixType.GPS_FIX_TYPE_NO_GPS).build());
    link.send2(7, 1, position(4000));

    assertThat(Decoded.of(Format.MAVLINK, stream.toByteArray()).transmitters())
        .containsExactly("mav:here/7", "mav:here/8", "mav:here/7");
  }

  @Test
  void aGroundStationsLogDatesEachMessageByTheStampBeforeIt() throws IOException {
    for (int second = 0; second < 3; second++) {
      stream.writeBytes(
          ByteBuffer.allocate(8).putLong(1_777_593_600_000_000L + second * 1_000_000L).array());
      link.send1(7, 1, position(1000L * (second + 1)));
    }
    Decoded decoded =
        Decoded.of(
            Format.MAVLINK,
            Decoded.SETTINGS,
            Feed.recording(new ByteArrayInputStream(stream.toByteArray()), Decoded.NOW));
    assertThat(decoded.times())
        .containsExactly("2026-05-01T00:00:00Z", "2026-05-01T00:00:01Z", "2026-05-01T00:00:02Z");
    assertThat(decoded.rejects).isEmpty();
  }

  @Test
  void anEmergencyComesFromTheAutopilotsStateOrAValidSquawk() throws IOException {
    for (MavState state : List.of(MavState.MAV_STATE_EMERGENCY, MavState.MAV_STATE_ACTIVE)) {
      link.send2(
          7,
          1,
          Heartbeat.builder()
              .type(MavType.MAV_TYPE_HEXAROTOR)
              .autopilot(MavAutopilot.MAV_AUTOPILOT_PX4)
              .systemStatus(state)
              .build());
      link.send2(7, 1, position(1000));
    }
    AdsbEmitterType rotor = AdsbEmitterType.ADSB_EMITTER_TYPE_ROTOCRAFT;
    AdsbFlags placed = AdsbFlags.ADSB_FLAGS_VALID_COORDS;
    link.send2(
        1, 156, traffic(rotor, placed, AdsbFlags.ADSB_FLAGS_VALID_SQUAWK).squawk(7700).build());
    link.send2(
        1, 156, traffic(rotor, placed, AdsbFlags.ADSB_FLAGS_VALID_SQUAWK).squawk(1200).build());
    link.send2(1, 156, traffic(rotor, placed).squawk(7700).build());

    assertThat(Decoded.of(Format.MAVLINK, stream.toByteArray()).receptions)
        .extracting(one -> one.getPosition().getEmergency())
        .containsExactly(true, false, true, false, false);
  }

  @Test
  void theHeightAboveHomeCountsOnlyWhileItIsArmed() throws IOException {
    for (MavModeFlag mode :
        List.of(MavModeFlag.MAV_MODE_FLAG_SAFETY_ARMED, MavModeFlag.MAV_MODE_FLAG_AUTO_ENABLED)) {
      link.send2(
          7,
          1,
          Heartbeat.builder()
              .type(MavType.MAV_TYPE_HEXAROTOR)
              .autopilot(MavAutopilot.MAV_AUTOPILOT_PX4)
              .baseMode(mode)
              .build());
      link.send2(7, 1, position(1000));
    }
    assertThat(Decoded.of(Format.MAVLINK, stream.toByteArray()).receptions)
        .extracting(one -> one.getPosition().getHeightAboveTakeoffM())
        .containsExactly(45.25, 0.0);
  }
}
