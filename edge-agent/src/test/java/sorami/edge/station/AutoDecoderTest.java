package sorami.edge.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.edge.decode.Decoded;
import sorami.edge.decode.TurnedClock;
import sorami.edge.decode.json.Esp32DecoderTest;
import sorami.edge.input.Feed;

class AutoDecoderTest {
  @ParameterizedTest(name = "{index} {0}")
  @MethodSource("sorami.edge.decode.FuzzTest#samples")
  void givesWhatTheRightFormatGives(Format format, byte[] sample) {
    assertThat(Decoded.of(Format.AUTO, sample).receptions)
        .isEqualTo(Decoded.of(format, sample).receptions);
  }

  /** A port that gives a line each second, and garbage at any rate but the third. */
  private static final class Port extends InputStream implements Feed.Tuner {
    final TurnedClock clock = new TurnedClock();
    final Random random = new Random(3);
    int tried;
    int second;

    @Override
    public int baud() {
      return List.of(115_200, 57_600, 9600, 38_400).get(tried);
    }

    @Override
    public void tryNext() {
      tried++;
    }

    @Override
    public int read() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      clock.advance(1000);
      byte[] bytes =
          (++second < 20
                  ? "Starting up, and looking for a network to join...\r\n"
                  : Esp32DecoderTest.line("35." + second, "A"))
              .getBytes(UTF_8);
      if (tried != 2) {
        random.nextBytes(bytes);
      }
      System.arraycopy(bytes, 0, buffer, offset, bytes.length);
      return second > 22 ? -1 : bytes.length;
    }
  }

  @Test
  void findsTheBaudRateAndKeepsItWhileTheBoardStarts() {
    Port port = new Port();
    Decoded decoded =
        Decoded.of(
            Format.AUTO, port.clock.settings(), new Feed(port, false, Optional::empty, port));
    assertThat(decoded.warnings).containsExactly("the format is 'esp32', at 9600 baud");
    assertThat(decoded.receptions).hasSize(3);
  }
}
