package sorami.core.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Reception;
import sorami.core.proto.Receptions;

class BatchesTest {
  private static List<Reception> receptions(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> Reception.newBuilder().setTransmitter("uhf:" + n).build())
        .toList();
  }

  /** As a station that keeps to no limit would. */
  private static ByteString deflated(List<Reception> receptions, int paddedTo) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes, new Deflater(9, true))) {
      Receptions.newBuilder().addAllReceptions(receptions).build().writeTo(out);
    }
    return ByteString.copyFrom(
        Arrays.copyOf(bytes.toByteArray(), Math.max(bytes.size(), paddedTo)));
  }

  @Test
  void receptionsComeBackInOrder() {
    for (int count : List.of(2, 200)) {
      assertThat(Batches.pack(receptions(count)).flatMap(Batches::unpack))
          .contains(receptions(count));
    }
    assertThat(Batches.pack(receptions(201))).isEmpty();
  }

  @Test
  void aSmallRecordCannotStandForMuchWork() throws IOException {
    assertThat(Batches.unpack(deflated(receptions(200), 6400))).isPresent();
    assertThat(Batches.unpack(deflated(receptions(200), 6399))).isEmpty();
    assertThat(Batches.unpack(deflated(receptions(201), 8000))).isEmpty();
    Reception huge = Reception.newBuilder().setTransmitter("0".repeat(1 << 20)).build();
    assertThat(Batches.unpack(deflated(List.of(huge), 0))).isEmpty();
  }

  @Test
  void oneThatIsCutOffIsRefused() throws IOException {
    ByteString whole = deflated(receptions(50), 0);
    for (int length = 0; length < whole.size(); length++) {
      assertThat(Batches.unpack(whole.substring(0, length))).isEmpty();
    }
  }
}
