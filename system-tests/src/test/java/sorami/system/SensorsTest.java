package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.DroneScout;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Mosquitto;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** DroneScout sensors, played by Debian's MQTT programs, from the broker to the browser. */
class SensorsTest {
  private static final LatLon HERE = new LatLon(24.3, 126.7);
  private static final LatLon FAR = HERE.moved(90, 40_000);

  private final Instance sorami = Instance.shared();
  private final DroneScout near = new DroneScout("near");
  private final DroneScout far = new DroneScout("far");

  /** Publishes a new drone's position until the viewer has its track. */
  private JsonNode fly(Api viewer, LatLon at, DroneScout sensor, int port, Object... options) {
    String serial = "S" + System.nanoTime();
    Wait.soon()
        .until(
            () ->
                Mosquitto.publish(
                        port,
                        DroneScout.packed(
                            sensor.isAt(sensor.equals(far) ? FAR : HERE)
                                + sensor.hears(serial, at)),
                        options)
                    && !viewer.tracksAt(at).isEmpty());
    return viewer.trackAt(at);
  }

  @Test
  void dronesReachTheBrowserThroughABrokerThatRestartsAndStraightFromASensor() throws Exception {
    Api city =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), HERE, 0.6), "observer");
    int own = Mosquitto.freePort();
    Object[] login = {"-u", "any", "-P", "open-sesame"};
    try (Mosquitto broker = new Mosquitto().start();
        GroundStation station = new GroundStation(sorami, HERE);
        Screen desk = new Screen().logIn(sorami, city.user());
        Screen admin = new Screen().logIn(sorami, "admin")) {
      station.start(
          "--input",
          "auto=mqtt:localhost:" + broker.port,
          "--input",
          "dronescout=mqtt-server:" + own,
          "--mqtt-password-file",
          Cli.file("password", (login[3] + "\r\n").getBytes(UTF_8)));

      for (int step = 0; step < 3; step++) {
        if (step == 1) {
          broker.close();
          broker.start();
        }
        JsonNode track =
            step < 2
                ? fly(city, HERE.moved(0, 3000.0 * step), near, broker.port)
                : fly(city, HERE.moved(180, 3000), near, own, login);
        desk.shows("main", track.get("label").asText());
      }
      assertThat(
              Mosquitto.publish(
                  own, near.hears("INTRUDER", HERE).getBytes(UTF_8), "-u", "any", "-P", "wrong"))
          .isFalse();

      assertThat(fly(city, FAR, far, broker.port).path("suspect").asText())
          .isEqualTo("out-of-range");
      String row = "tr:has-text('" + station.id + "'):has(strong:text-is('far'))";
      admin.go("stations").shows(row, "from the place that counts");
      admin.page.click(row + " button");
      admin.submit().shows(row, "Undo");
      admin.shoot("sensors");
      LatLon beyond = FAR.moved(0, 5000);
      assertThat(fly(city, beyond, far, broker.port).has("suspect")).isFalse();
      JsonNode flight =
          Wait.soon()
              .until(() -> city.list("/flights?bbox=" + Api.box(beyond)), found -> !found.isEmpty())
              .get(0);
      assertThat(city.fixes(flight)).isNotEmpty().noneMatch(fix -> fix.has("rejected"));
      assertThat(station.agent().isAlive()).as(station.log()).isTrue();
    }
  }
}
