package sorami.edge.decode.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sorami.core.aircraft.Kind;
import sorami.core.frame.Burst;
import sorami.core.frame.Frame;
import sorami.core.frame.FrameCodec;
import sorami.core.geo.LatLon;
import sorami.core.proto.Reception;
import sorami.edge.decode.Decoded;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

class FrameDecoderTest {
  private static byte[] frame(long id, Integer second, LatLon at) {
    return FrameCodec.encode(
        new Frame(new Burst(id, 1, second, at, 50, 36, 90, Kind.MULTIROTOR, 0), -77));
  }

  private static byte[] frame(long id) {
    return frame(id, 3600, new LatLon(37.6, 141));
  }

  @Test
  void noiseAndDamageCostOnlyTheDamagedFrames() {
    Random random = new Random(5);
    for (int run = 0; run < 200; run++) {
      ByteArrayOutputStream stream = new ByteArrayOutputStream();
      List<String> whole = new ArrayList<>();
      for (int id = 0; id < 20; id++) {
        byte[] bytes = frame(id);
        byte[] noise = new byte[random.nextInt(3) == 0 ? random.nextInt(40) : 0];
        random.nextBytes(noise);
        stream.writeBytes(noise);
        switch (random.nextInt(6)) {
          // Cut by its last byte alone, a frame is made whole by one noise byte in 256.
          case 0 -> bytes = Arrays.copyOf(bytes, random.nextInt(25));
          case 1 -> bytes[random.nextInt(27)] ^= (byte) random.nextInt(1, 256);
          default -> whole.add("uhf:" + id);
        }
        stream.writeBytes(bytes);
      }
      assertThat(Decoded.of(Format.FRAME, stream.toByteArray()).transmitters()).isEqualTo(whole);
    }
  }

  @Test
  void aStreamCutAtAnyPointKeepsItsWholeFrames() {
    byte[] stream = ByteBuffer.allocate(81).put(frame(0)).put(frame(1)).put(frame(2)).array();
    for (int cut = 0; cut <= 81; cut++) {
      assertThat(Decoded.of(Format.FRAME, Arrays.copyOf(stream, cut)).receptions).hasSize(cut / 27);
      assertThat(Decoded.of(Format.FRAME, Arrays.copyOfRange(stream, cut, 81)).receptions)
          .hasSize((81 - cut) / 27);
    }
  }

  @Test
  void whatIsPassedOverIsReportedWithItsPlace() {
    byte[] damaged = frame(1);
    damaged[9] ^= 1;
    byte[] stream =
        ByteBuffer.allocate(94)
            .put(new byte[3])
            .put(damaged)
            .put(frame(2, 0, null))
            .put(frame(3))
            .put(frame(4), 0, 10)
            .array();
    Decoded decoded = Decoded.of(Format.FRAME, stream);
    assertThat(decoded.transmitters()).containsExactly("uhf:3");
    assertThat(decoded.rejects.stream().map(reject -> reject.replaceFirst(": [^:]*$", "")))
        .containsExactly(
            "byte 0: noise", "byte 3: bad-checksum", "byte 30: no-fix", "byte 84: cut-off");
  }

  @Test
  void aRecordingLiesInTheDayBeforeItsFileWasWritten() {
    LatLon at = new LatLon(37.6, 141);
    byte[] stream =
        ByteBuffer.allocate(81)
            .put(frame(1, 10 * 3600, at))
            .put(frame(1, null, at))
            .put(frame(1, 3600, at))
            .array();
    Feed file =
        Feed.recording(new ByteArrayInputStream(stream), Instant.parse("2020-02-02T02:00:00Z"));
    Decoded decoded = Decoded.of(Format.FRAME, Decoded.SETTINGS, file);
    assertThat(decoded.times())
        .containsExactly("2020-02-01T10:00:00Z", "2020-02-01T10:00:00Z", "2020-02-02T01:00:00Z");
    assertThat(decoded.receptions).allMatch(Reception::getImported);
  }
}
