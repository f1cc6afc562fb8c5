package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

class DataOutTest {
  private final Instance sorami = Instance.shared();

  @Test
  void theCsvFeedHasTheChosenColumnsAndKeepsTextAsText() throws Exception {
    LatLon at = new LatLon(-32.5, -131.5);
    Drone drone = new Drone();
    Api owner = sorami.as("operator-a");
    sorami.register("alpha", "=1+1", drone.transmitter());
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      station.keepHearing(now -> drone.frame(now, at, -12, 0, 0));
      owner.trackAt(at);
      String csv =
          new String(
              owner
                  .send(
                      "GET",
                      "/feed.csv?columns=name,altMslM,time&seconds=3&bbox=" + Api.box(at),
                      null)
                  .asByteArray(),
              UTF_8);
      assertThat(csv).matches("\uFEFFname,altMslM,time\r\n('=1\\+1,-12,[-0-9T:]+\\+09:00\r\n){2,}");
      assertThat(owner.refusal(400, "GET", "/feed.csv?columns=owner", null))
          .contains("columns must be among");
    }
  }

  @Test
  void aWebhookIsSignedRetriedAndGoesOnlyWhereAnAdminAllows() throws Exception {
    record Delivery(Headers headers, String body) {}
    List<Delivery> deliveries = new CopyOnWriteArrayList<>();
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        call -> {
          deliveries.add(
              new Delivery(
                  call.getRequestHeaders(),
                  new String(call.getRequestBody().readAllBytes(), UTF_8)));
          call.sendResponseHeaders(deliveries.size() == 1 ? 503 : 204, -1);
          call.close();
        });
    receiver.start();
    String base = "http://127.0.0.1:" + receiver.getAddress().getPort();
    LatLon at = new LatLon(32.6, 131.6);
    List<Drone> drones = List.of(new Drone(), new Drone());
    String org = sorami.newOrganisation();
    Api owner = sorami.newAccount(org, "operator");
    sorami.register(org, "Ours", drones.get(0).transmitter());
    sorami.register("bravo", "Theirs", drones.get(1).transmitter());
    sorami
        .admin()
        .expect(200, "PATCH", "/settings", Map.of("webhookDestinations", List.of(base + "/hooks")));
    for (String other : List.of("/other", "/hooks-not", "/hooks/../other")) {
      owner.refusal(400, "POST", "/webhooks", Map.of("url", base + other));
    }
    JsonNode hook = owner.create("/webhooks", Map.of("url", base + "/hooks/1"));
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      drones.forEach(drone -> station.keepHearing(drone.hovering(at, 80)));
      Wait.soon().until(() -> owner.list("/webhooks").toString().contains("delivered"));
    } finally {
      owner.delete("/webhooks/" + hook.get("id").asText());
      receiver.stop(0);
    }
    Delivery second = deliveries.get(1);
    assertThat(second.body())
        .isEqualTo(deliveries.get(0).body())
        .contains("alert.raised", "conflict", "Ours")
        .doesNotContain("Theirs");
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(
        new SecretKeySpec(
            Base64.getDecoder().decode(hook.get("secret").asText().substring("whsec_".length())),
            "HmacSHA256"));
    String signed =
        String.join(
            ".",
            second.headers().getFirst("webhook-id"),
            second.headers().getFirst("webhook-timestamp"),
            second.body());
    assertThat(second.headers().getFirst("webhook-signature"))
        .isEqualTo("v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
  }

  @Test
  void retentionDeletesOnlyWhatIsOlderAndOnlyOnceItIsSet() throws Exception {
    LatLon at = new LatLon(32.7, 131.7);
    Drone drone = new Drone();
    Api owner = sorami.as("operator-a");
    sorami.register("alpha", "old", drone.transmitter());
    Instant kept = Instant.parse("2014-01-01T00:00:00Z");
    new GroundStation(sorami, at)
        .uploadLog(
            drone.rows(Instant.parse("2011-01-01T00:00:00Z"), at.moved(180, 3000), 100)
                + drone.rows(kept.minus(Duration.ofDays(3)), at, 3)
                + drone.rows(kept, at, 3));
    Wait.soon().until(() -> owner.fixesOf(drone.transmitter()).size() == 106);
    assertThat(new Database(sorami).run("select count(*) from stretch_2011_01")).isNotEqualTo("0");
    assertThat(
            owner
                .get(
                    "/replay?from=2014-01-01T00:00:01Z&to=2014-01-02T00:00:00Z&bbox=" + Api.box(at))
                .at("/items/0/fixes"))
        .hasSize(2);
    assertThat(owner.list("/flights?to=2015-01-01T00:00:00Z&bbox=" + Api.box(at.moved(90, 210))))
        .isEmpty();
    try {
      sorami
          .admin()
          .expect(
              200,
              "PATCH",
              "/settings",
              Map.of("retentionDays", Duration.between(kept, Instant.now()).toDays() + 2));
      Wait.soon().until(() -> new Database(sorami).fixesOf(drone.transmitter()) == 3);
      assertThat(new Database(sorami).run("select to_regclass('stretch_2011_01')")).isNull();
      assertThat(owner.list("/flights?transmitter=" + drone.transmitter()))
          .extracting(flight -> flight.get("start").asText())
          .containsExactly(kept.toString());
    } finally {
      sorami.admin().expect(200, "PATCH", "/settings", "{\"retentionDays\": null}");
    }
  }

  @Test
  void anAdminsTileFolderIsServedAsPicturesOnly() throws Exception {
    Path column = Files.createDirectories(Cli.SCRATCH.resolve("tiles/3/4"));
    ImageIO.write(
        new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB),
        "png",
        column.resolve("5.png").toFile());
    Files.writeString(column.resolve("6.png"), "not a picture");
    try {
      sorami
          .admin()
          .expect(
              200,
              "PATCH",
              "/settings",
              Map.of("mapTiles", Cli.SCRATCH.resolve("tiles").toString(), "mapCredit", "<b>市</b>"));
      assertThat(sorami.as("city").send("GET", "/map/3/4/5", null).asByteArray())
          .isEqualTo(Files.readAllBytes(column.resolve("5.png")));
      sorami.as("city").refusal(404, "GET", "/map/3/4/6", null);
      try (Screen screen = new Screen().logIn(sorami, "city")) {
        screen.shows(".leaflet-control-attribution", "<b>市</b>");
      }
    } finally {
      sorami.admin().expect(200, "PATCH", "/settings", "{\"mapTiles\": null}");
    }
  }
}
