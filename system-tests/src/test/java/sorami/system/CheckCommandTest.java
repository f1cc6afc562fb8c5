package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import sorami.core.geo.LatLon;
import sorami.system.harness.Cli;
import sorami.system.harness.DroneScout;
import sorami.system.harness.Instance;
import sorami.system.harness.Mosquitto;
import sorami.system.harness.PseudoTerminal;
import sorami.system.harness.Wait;

/** {@code sorami edge --check}, and through it the inputs that need a peer. */
@Tag("serverless")
class CheckCommandTest {
  private static final LatLon AT = new LatLon(37.6, 141);
  private static final String ESP32 =
      "{\"mac\":\"02:00:00:00:00:01\",\"rssi\":-60,\"drone_lat\":37.6,\"drone_long\":141.0,\"drone_altitude\":90,\"basic_id\":\"BOARD\"}\n";

  private static Future<Cli.Result> check(Object... options) {
    FutureTask<Cli.Result> result =
        new FutureTask<>(
            () ->
                Cli.run(Stream.concat(Stream.of("edge", "--check"), Stream.of(options)).toArray()));
    new Thread(result).start();
    return result;
  }

  @Test
  void saysOfEachInputWhatItHearsOrWhatIsWrong() throws Exception {
    Path key = Cli.file("key.pem", new byte[0]);
    Path certificate = Cli.file("certificate.pem", new byte[0]);
    Cli.succeed(
        List.of("openssl"),
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-keyout",
        key,
        "-out",
        certificate,
        "-subj",
        "/CN=localhost",
        "-addext",
        "subjectAltName=DNS:localhost");
    int tls = Mosquitto.freePort();
    int closed = Mosquitto.freePort();
    try (ZContext context = new ZContext();
        PseudoTerminal board = new PseudoTerminal(Cli.SCRATCH.resolve(Instance.unique("tty")))) {
      ZMQ.Socket dragon = context.createSocket(SocketType.PUB);
      int zmq = dragon.bindToRandomPort("tcp://127.0.0.1");
      Future<Cli.Result> check =
          check(
              "--seconds",
              8,
              "--mqtt-cert",
              certificate,
              "--mqtt-key",
              key,
              "--input",
              "dronescout=mqtts-server:" + tls,
              "--input",
              "droneid=zmq:localhost:" + zmq,
              "--input",
              "auto=serial:" + board.device,
              "--input",
              "dronescout=mqtt:localhost:" + closed,
              "--input",
              "sbs=zmq:localhost:" + zmq);
      while (!check.isDone()) {
        Mosquitto.publish(
            tls,
            new DroneScout("roof").hears("SCOUTED", AT).getBytes(UTF_8),
            "--cafile",
            certificate);
        dragon.send(
            "[{\"Basic ID\": {\"id\": \"1581F\"}}, {\"Location/Vector Message\": {\"latitude\": 37.6, \"longitude\": 141.0}}]");
        board.write(ESP32.getBytes(UTF_8));
        Thread.sleep(300);
      }
      assertThat(check.get().status()).isEqualTo(1);
      assertThat(check.get().out())
          .containsSubsequence(
              tls + ": OK",
              "rid:SCOUTED at 37.6, 141.0",
              "sensor roof",
              zmq + ": OK",
              "rid:1581F",
              board.device + ": OK",
              "1 positions",
              "rid:BOARD",
              "the format is 'esp32', at 115200 baud",
              closed + ": PROBLEM",
              "refused",
              zmq + ": PROBLEM",
              "looks like the format 'droneid'");
    }
  }

  @Test
  void aBrokerIsNotOpenedToOtherMachinesWithoutAPassword() throws Exception {
    Cli.Result result =
        check("--input", "dronescout=mqtt-server:0.0.0.0:" + Mosquitto.freePort()).get();
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("needs a password");
  }

  @Test
  void eachInputMayHaveItsOwnZone() throws Exception {
    Path log =
        Cli.file(
            "log.csv",
            "1,2026/05/01 09:00:01,15,d,09:00:00,37.6,141,0,0,80,,1,77\n".getBytes(UTF_8));
    Cli.Result result = check("--input", "log=file:" + log, "--input", "log@UTC=file:" + log).get();
    assertThat(result.status()).isZero();
    assertThat(result.out()).containsSubsequence("2026-05-01T00:00:00Z", "2026-05-01T09:00:00Z");
  }

  /** Opening a port can reset the board behind it. */
  @Test
  @Tag("slow")
  @EnabledOnOs(OS.LINUX)
  void aSilentScannersPortStaysOpenWhileASilentReceiversIsOpenedAgain() throws Exception {
    try (PseudoTerminal scanner = new PseudoTerminal(Cli.SCRATCH.resolve(Instance.unique("tty")));
        PseudoTerminal receiver = new PseudoTerminal(Cli.SCRATCH.resolve(Instance.unique("tty")))) {
      Process agent =
          Cli.command(
                  "edge",
                  "--check",
                  "--seconds",
                  300,
                  "--input",
                  "esp32=serial:" + scanner.device,
                  "--input",
                  "frame=serial:" + receiver.device)
              .start();
      try {
        Wait.soon().until(() -> holds(agent, scanner) && holds(agent, receiver));
        int reopened = 0;
        for (boolean was = true; reopened < 2; ) {
          assertThat(holds(agent, scanner)).isTrue();
          boolean is = holds(agent, receiver);
          reopened += is && !was ? 1 : 0;
          was = is;
          Thread.sleep(5);
        }
      } finally {
        agent.destroyForcibly();
      }
    }
  }

  private static boolean holds(Process agent, PseudoTerminal port) throws IOException {
    Path device = port.device.toRealPath();
    try (Stream<Path> open = Files.list(Path.of("/proc/" + agent.pid() + "/fd"))) {
      return open.anyMatch(
          descriptor -> {
            try {
              return Files.readSymbolicLink(descriptor).equals(device);
            } catch (IOException closedMeanwhile) {
              return false;
            }
          });
    }
  }
}
