package sorami.standalone.demo;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sorami.core.frame.FrameCodec;
import sorami.radio.traffic.Incidents;
import sorami.radio.traffic.Minamisoma;
import sorami.radio.traffic.PastMonth;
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
    // It takes a few seconds for the agents to start.
    Incidents incidents = new Incidents(Instant.now().getEpochSecond() + 10, SEED);
    setup.addAircraft(incidents.scenario());
    for (Scenario.Station station : scenario.stations()) {
      agents.put(
          station.id(),
          platform.supervisor().start(Services.edge("edge-" + station.id(), setup.enrol(station))));
    }
    startSchoolStation();
    Thread sky = new Thread(() -> broadcast(incidents), "simulator");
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

  /** At the first start it also has a month of recordings to send. */
  private void startSchoolStation() throws IOException, InterruptedException {
    Path log = platform.data().path("past-month.csv");
    Path capture = platform.data().path("past-month.pcap");
    List<String> inputs = new ArrayList<>(List.of("remote-id=-"));
    String id = Incidents.SCHOOL_STATION.id();
    if (!Files.exists(platform.data().path("stations/" + id + ".json"))) {
      setup.addSchoolZone();
      PastMonth month = new PastMonth(Instant.now(), SEED);
      try (Writer rows = Files.newBufferedWriter(log);
          OutputStream frames = new BufferedOutputStream(Files.newOutputStream(capture))) {
        month.writeLog(rows);
        month.writeCapture(frames);
      }
      inputs.addAll(List.of("log=file:" + log, "remote-id=file:" + capture));
    }
    agents.put(
        id,
        platform
            .supervisor()
            .start(Services.edge("edge-" + id, setup.enrol(Incidents.SCHOOL_STATION), inputs)));
  }

  private void broadcast(Incidents incidents) {
    Simulator simulator = new Simulator(scenario, SEED);
    try {
      // After the machine has slept, it goes on from now.
      for (long second = 0; ; ) {
        second = Math.max(second + 1, Instant.now().getEpochSecond());
        List<Simulator.Heard> frames = new ArrayList<>(simulator.second(second));
        frames.addAll(incidents.second(second));
        frames.sort(Comparator.comparingLong(Simulator.Heard::atMs));
        for (Simulator.Heard heard : frames) {
          Thread.sleep(Math.max(0, heard.atMs() - System.currentTimeMillis()));
          deliver(heard.station(), FrameCodec.encode(heard.frame()));
        }
        deliver(Incidents.SCHOOL_STATION.id(), incidents.remoteId(second));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliver(String station, byte[] heard) {
    OutputStream agent = requireNonNull(agents.get(station)).standardInput();
    try {
      agent.write(heard);
      agent.flush();
    } catch (IOException expected) {
      // A station that is down hears nothing; the supervisor reports and restarts it.
    }
  }
}
