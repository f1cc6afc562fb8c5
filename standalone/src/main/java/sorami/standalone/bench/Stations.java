package sorami.standalone.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import sorami.core.frame.Frame;
import sorami.core.frame.FrameCodec;
import sorami.core.geo.LatLon;
import sorami.standalone.data.DataDir;
import sorami.standalone.demo.DemoAccount;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Services;
import sorami.standalone.process.Child;
import sorami.standalone.process.Supervisor;

/** Real edge agents, each of which hears every aircraft. */
final class Stations implements AutoCloseable {
  private final DataDir data;
  private final Supervisor supervisor;
  private final List<String> ids = new ArrayList<>();
  private final List<Child> agents = new ArrayList<>();
  private final Path root;
  private final Random fading = new Random(1);

  Stations(DataDir data, Path root) {
    this.data = data;
    this.root = root;
    this.supervisor = new Supervisor(root, message -> {});
    Runtime.getRuntime().addShutdownHook(new Thread(supervisor::close));
  }

  /** Returns once each is online. */
  void start() throws IOException, InterruptedException {
    Http admin = DemoAccount.named("admin").api(data);
    for (int n = 0; n < Sky.STATIONS; n++) {
      String id = "bench-" + Long.toString(Instant.now().getEpochSecond(), 36) + "-" + n;
      LatLon at = Sky.CENTRE.moved(120.0 * n, 3000);
      JsonNode file =
          admin.send(
              "POST",
              "/stations",
              Map.of("id", id, "name", id, "lat", at.lat(), "lon", at.lon(), "antennaHeightM", 10));
      ids.add(id);
      agents.add(
          supervisor.start(
              Services.edge(
                  "edge-" + n, Files.writeString(root.resolve(id + ".json"), file.toString()))));
    }
    for (int n = 0; n < Sky.STATIONS; n++) {
      String id = ids.get(n);
      agents
          .get(n)
          .awaitReady(
              () ->
                  admin.list("/stations").stream()
                      .anyMatch(
                          station ->
                              station.get("id").asText().equals(id)
                                  && !station.get("status").asText().equals("offline")));
    }
  }

  void hear(Sky sky, int second, int[] aircraft) throws IOException {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (int index : aircraft) {
      frames.writeBytes(
          FrameCodec.encode(new Frame(sky.burst(index, second), -85 + fading.nextInt(11))));
    }
    for (Child agent : agents) {
      frames.writeTo(agent.standardInput());
      agent.standardInput().flush();
    }
  }

  @Override
  public void close() throws IOException {
    supervisor.close();
    try {
      Http admin = DemoAccount.named("admin").api(data);
      for (String id : ids) {
        admin.delete("/stations/" + id);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
