package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.standalone.data.Ports;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.PseudoTerminal;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

class LiveTest {
  private final Instance sorami = Instance.shared();

  @Test
  void aFrameOnASerialPortAppearsInTheBrowserAndGoesStaleThere() throws Exception {
    LatLon at = new LatLon(37.70, 140.90);
    Drone drone = new Drone();
    sorami.register("alpha", "Serial One", drone.transmitter());
    try (PseudoTerminal port = new PseudoTerminal(Cli.SCRATCH.resolve(Instance.unique("tty")));
        GroundStation station =
            new GroundStation(sorami, at).start("--input", "frame=serial:" + port.device);
        Screen screen = new Screen().logIn(sorami, "operator-a")) {
      Wait.soon().until(() -> station.log().contains("open"));
      for (int altitude = 81; altitude <= 85; altitude++) {
        Thread.sleep(1000);
        long startNs = System.nanoTime();
        port.write(new byte[] {(byte) 0xD5, 0x4D, 1, 2, 3});
        port.write(drone.frame(Instant.now(), at, altitude, 36, 90));
        screen.page.waitForFunction(
            "text => [...document.querySelectorAll('.track')].some(row => row.textContent.includes(text))",
            "Serial One" + altitude + " m");
        System.out.println(
            "serial port to page: " + (System.nanoTime() - startNs) / 1_000_000 + " ms");
      }
      screen.page.click(".track:has-text('Serial One')");
      screen.shows(".details", drone.transmitter());
      screen.shows(".details", "No signal");
    }
  }

  @Test
  void framesAndLogRowsArriveOverTcpUdpAndAGrowingFile() throws Exception {
    LatLon at = new LatLon(35.2, 135.2);
    List<Drone> drones = List.of(new Drone(), new Drone(), new Drone());
    drones.forEach(drone -> sorami.register("alpha", "input " + drone.id(), drone.transmitter()));
    int udpPort = Ports.anyFree();
    Path growing = Cli.file("growing.csv", new byte[0]);
    try (ServerSocket receiver = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        GroundStation station = new GroundStation(sorami, at);
        DatagramSocket sender = new DatagramSocket()) {
      station.start(
          "--input",
          "frame=tcp:127.0.0.1:" + receiver.getLocalPort(),
          "--input",
          "log=udp:" + udpPort,
          "--input",
          "log=follow:" + growing);
      try (Socket feed = receiver.accept()) {
        Wait.soon()
            .until(
                () -> {
                  feed.getOutputStream().write(drones.get(0).frame(Instant.now(), at));
                  byte[] row = drones.get(1).row(Instant.now(), at).strip().getBytes(UTF_8);
                  sender.send(
                      new DatagramPacket(
                          row, row.length, InetAddress.getLoopbackAddress(), udpPort));
                  Files.writeString(
                      growing, drones.get(2).row(Instant.now(), at), StandardOpenOption.APPEND);
                  return sorami.as("operator-a").tracksAt(at).size() == 3;
                });
      }
    }
  }

  @Test
  void theFeedStartsCompleteThenSendsChangesAndDepartures() throws Exception {
    LatLon at = new LatLon(37.30, 140.30);
    Drone drone = new Drone();
    Drone backup = new Drone();
    sorami.register("alpha", "Two Radios", drone.transmitter(), backup.transmitter());
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      Runnable hovering = station.keepHearing(now -> drone.frame(now, at));
      String id = sorami.as("operator-a").trackAt(at).get("id").asText();
      try (LiveClient owner = LiveClient.open(sorami.as("operator-a"), "?bbox=" + Api.box(at));
          LiveClient agency = LiveClient.open(sorami.as("agency"), "?bbox=" + Api.box(at))) {
        Wait.soon().until(() -> !owner.messages.isEmpty() && !agency.messages.isEmpty());
        assertThat(owner.messages.get(0).at("/tracks/0/identity/name").asText())
            .isEqualTo("Two Radios");
        assertThat(agency.messages.get(0).at("/tracks/0").fieldNames())
            .toIterable()
            .contains(
                "id", "kind", "time", "lat", "lon", "altMslM", "speedMps", "courseDeg", "state")
            .doesNotContain("identity", "userBits");

        hovering.run();
        Runnable other = station.keepHearing(now -> backup.frame(now, at.moved(90, 10)));
        Wait.soon().until(() -> owner.tracks.get(id).get("lon").asDouble() > at.lon() + 0.00005);
        assertThat(owner.tracks).containsOnlyKeys(id);

        other.run();
        Instant left = Instant.now();
        station.keepHearing(
            now ->
                backup.frame(
                    now,
                    at.moved(90, 10 + 30.0 * Duration.between(left, now).toSeconds()),
                    80,
                    108,
                    90));
        Wait.soon().until(owner.tracks::isEmpty);
      }
    }
  }
}
