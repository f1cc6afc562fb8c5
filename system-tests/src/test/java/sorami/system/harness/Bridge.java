package sorami.system.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A running {@code sorami bridge} that writes all three formats, and all that has come of each. */
@SuppressWarnings("JdkObsolete") // Its threads write to the buffers while a test reads them.
public final class Bridge implements AutoCloseable {
  public final StringBuffer cot = new StringBuffer();
  public final StringBuffer sbs = new StringBuffer();

  /** Each byte as one character. */
  public final StringBuffer gdl90 = new StringBuffer();

  public final Process process;
  private final Path log = Cli.file("bridge.log", new byte[0]);
  private final DatagramSocket tablet = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final ServerSocket tak = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

  /** With the viewer's bearer token. */
  public Bridge(Instance server, Api viewer) throws IOException {
    this(Cli.SORAMI, viewer.token(), "--server", server.url());
  }

  public Bridge(List<?> program, String token, Object... options) throws IOException {
    int listening = Mosquitto.freePort();
    ProcessBuilder command =
        Cli.command(
            program,
            Stream.concat(
                    Stream.of(
                        "bridge",
                        "--output",
                        "cot=tcp:127.0.0.1:" + tak.getLocalPort(),
                        "--output",
                        "sbs=listen:" + listening,
                        "--output",
                        "gdl90=udp:127.0.0.1:" + tablet.getLocalPort()),
                    Stream.of(options))
                .toArray());
    command.environment().put("SORAMI_TOKEN", token);
    process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    inBackground(() -> copy(tak.accept(), cot));
    inBackground(
        () ->
            copy(
                Wait.soon()
                    .ignoreExceptions()
                    .until(
                        () -> new Socket(InetAddress.getLoopbackAddress(), listening),
                        Socket::isConnected),
                sbs));
    inBackground(
        () -> {
          for (DatagramPacket packet = new DatagramPacket(new byte[100], 100); ; ) {
            tablet.receive(packet);
            gdl90.append(new String(packet.getData(), 0, packet.getLength(), ISO_8859_1));
          }
        });
  }

  public static void inBackground(Callable<?> work) {
    Thread thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }

  public static Void copy(Socket from, StringBuffer to) throws IOException {
    try (Reader in = new InputStreamReader(from.getInputStream(), UTF_8)) {
      for (int c = in.read(); c >= 0; c = in.read()) {
        to.append((char) c);
      }
    }
    return null;
  }

  public List<StringBuffer> outputs() {
    return List.of(cot, sbs, gdl90);
  }

  /** The whole events so far. */
  public List<String> events() {
    return Pattern.compile("(?s)<\\?xml.*?</event>")
        .matcher(cot.toString())
        .results()
        .map(MatchResult::group)
        .toList();
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    tablet.close();
    tak.close();
  }
}
