package sorami.standalone.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import sorami.core.frame.FrameCodec;
import sorami.radio.traffic.Minamisoma;
import sorami.radio.traffic.Scenario;
import sorami.radio.traffic.Simulator;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Services;
import sorami.standalone.platform.Platform;
import sorami.standalone.process.Child;

/**
 * Runs a real edge agent for each simulated station, and pipes it the frames that it would hear.
 */
public final class DemoTraffic {
  private static final long SEED = 1;

  private final Platform platform;
  private final DemoSetup setup;
  private final Scenario scenario = Minamisoma.scenario();
  private final Map<String, Child> agents = new HashMap<>();

  public DemoTraffic(Platform platform, DemoSetup setup) {
    this.platform = platform;
    this.setup = setup;
  }

  /** Returns once the first aircraft has come through to the API. */
  public void start() throws IOException, InterruptedException {
    setup.addAircraft(scenario);
    for (Scenario.Station station : scenario.stations()) {
      agents.put(
          station.id(),
          platform.supervisor().start(Services.edge("edge-" + station.id(), setup.enrol(station))));
    }
    Thread sky = new Thread(this::broadcast, "simulator");
    sky.setDaemon(true);
    sky.start();
    Http agency = DemoAccount.named("agency").api(platform.data());
    agents
        .values()
        .iterator()
        .next()
        .awaitReady(
            () ->
                agency.list("/tracks").stream()
                    .anyMatch(track -> !track.get("state").asText().equals("lost")));
  }

  private void broadcast() {
    Simulator simulator = new Simulator(scenario, SEED);
    try {
      // After the machine has slept, it goes on from now.
      for (long second = 0; ; ) {
        second = Math.max(second + 1, Instant.now().getEpochSecond());
        for (Simulator.Heard heard : simulator.second(second)) {
          Thread.sleep(Math.max(0, heard.atMs() - System.currentTimeMillis()));
          deliver(heard);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliver(Simulator.Heard heard) {
    OutputStream agent = requireNonNull(agents.get(heard.station())).standardInput();
    try {
      agent.write(FrameCodec.encode(heard.frame()));
      agent.flush();
    } catch (IOException expected) {
      // A station that is down hears nothing; the supervisor reports and restarts it.
    }
  }
}
