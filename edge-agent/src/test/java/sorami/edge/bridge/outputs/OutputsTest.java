package sorami.edge.bridge.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import sorami.edge.bridge.Sky;

class OutputsTest {
  @Test
  @Timeout(60)
  void aReaderThatStopsIsCutOffAndHoldsUpNoOther() throws Exception {
    Sky sky = new Sky();
    List<String> said = new CopyOnWriteArrayList<>();
    int port;
    try (ServerSocket free = new ServerSocket(0)) {
      port = free.getLocalPort();
    }
    new Outputs(sky.board, track -> false, ClientTls.read(null, null, new char[0], null), said::add)
        .start(Output.parse("sbs=listen:" + port));
    try (Socket stuck = new Socket();
        Socket reading = new Socket(InetAddress.getLoopbackAddress(), port)) {
      stuck.setReceiveBufferSize(1024);
      stuck.connect(reading.getRemoteSocketAddress());
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(reading.getInputStream(), UTF_8));
      while (said.stream().noneMatch(message -> message.contains("cut off"))) {
        sky.after(100)
            .tracks(
                IntStream.range(0, 200)
                    .mapToObj(n -> sky.track("t" + n, ""))
                    .toArray(String[]::new));
        for (int line = 0; line < 600; line++) {
          assertThat(lines.readLine()).startsWith("MSG,");
        }
      }
    }
    assertThat(said.get(0)).endsWith("for this machine only");
  }
}
