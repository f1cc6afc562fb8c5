package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import sorami.core.geo.LatLon;
import sorami.core.wire.Topics;
import sorami.standalone.data.Port;
import sorami.standalone.data.Ports;
import sorami.standalone.gateway.Gateway;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Keycloak;
import sorami.standalone.tls.GivenCertificate;
import sorami.standalone.tls.Pem;
import sorami.standalone.tls.PrivateAuthority;
import sorami.system.harness.Api;
import sorami.system.harness.Archives;
import sorami.system.harness.Bridge;
import sorami.system.harness.Broker;
import sorami.system.harness.Chart;
import sorami.system.harness.Cli;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.FirstLogIn;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.ManagedServices;
import sorami.system.harness.Metrics;
import sorami.system.harness.OtherHost;
import sorami.system.harness.Programs;
import sorami.system.harness.Replica;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** One instance for real use. The tests that take parts of it away come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpTest {
  private static final LatLon HERE = new LatLon(37.6, 141.0);

  private static OtherHost van;
  private static Instance up;
  private static Api admin;
  private static Api operator;
  private static FirstLogIn firstAdmin;

  private static Instance instance(int port, String name) throws IOException {
    return new Instance(
        port, name, "up", "--host", van.serverAddress(), "--listen", van.serverAddress());
  }

  private static String passwordIn(String output) {
    return output.replaceFirst("(?s).*password (\\w+)\n.*", "$1");
  }

  @BeforeAll
  static void start() throws Exception {
    van = new OtherHost();
    up = instance(Ports.anyFree(), "up").start();
    try (Screen screen = new Screen()) {
      firstAdmin = new FirstLogIn(screen, up, "admin", passwordIn(up.output()));
    }
    admin = Programs.add(up.data(), "setup", "platform", "admin");
    admin.create("/organisations", Map.of("id", "police", "name", "県警"));
    operator = Programs.add(up.data(), "flying", "police", "operator");
  }

  @AfterAll
  static void stop() {
    up.close();
    van.close();
  }

  private static Drone registered(String name) {
    Drone drone = new Drone();
    admin.create(
        "/aircraft",
        Map.of("org", "police", "name", name, "transmitters", List.of(drone.transmitter())));
    return drone;
  }

  private static GroundStation inTheVan() throws Exception {
    return new GroundStation(admin, HERE, Map.of()).from(van.running(Archives.edge()));
  }

  private static void awaitLive(Api viewer, Drone drone) {
    Instant since = Instant.now();
    Wait.soon()
        .until(
            () ->
                viewer.list("/tracks").stream()
                    .anyMatch(
                        track ->
                            track
                                    .at("/identity/transmitters/0")
                                    .asText()
                                    .equals(drone.transmitter())
                                && Instant.parse(track.get("time").asText()).isAfter(since)));
  }

  @Test
  @Order(1)
  void adminsAndAuthoritiesNeedASecondFactorAndThereAreNoDemoAccounts() throws Exception {
    assertThatThrownBy(
            () ->
                Http.token(
                    Keycloak.realmUrl(up.data(), "sorami"),
                    Map.of(
                        "grant_type",
                        "password",
                        "client_id",
                        "sorami-demo",
                        "username",
                        "admin",
                        "password",
                        "admin")))
        .hasMessageContaining("invalid_client");
    assertThat(firstAdmin.hasSecondFactor()).isTrue();

    JsonNode made =
        admin.create(
            "/users", Map.of("user", "officer", "org", "police", "roles", List.of("authority")));
    try (Screen screen = new Screen()) {
      assertThat(
              new FirstLogIn(screen, up, "officer", made.get("secret").asText()).hasSecondFactor())
          .isTrue();
      screen.shows("header.top", "県警");
    }
  }

  @Test
  @Order(2)
  void aBridgeTrustsTheServerByItsCredentialsFileAlone() throws Exception {
    JsonNode made =
        admin.create(
            "/users",
            Map.of(
                "user",
                "tak-link",
                "org",
                "police",
                "roles",
                List.of("operator"),
                "program",
                true));
    try (Bridge bridge =
            new Bridge(
                Cli.SORAMI,
                "",
                "--server",
                up.url(),
                "--credentials",
                Cli.file("bridge.json", made.toString().getBytes(UTF_8)));
        Bridge stranger = new Bridge(up, operator)) {
      Wait.soon().untilAsserted(() -> assertThat(bridge.log()).contains("following the live feed"));
      Wait.soon()
          .untilAsserted(() -> assertThat(stranger.log()).contains("its certificate is refused"));
    }
  }

  @Test
  @Order(2)
  void aStationOnAnotherHostReachesABrowserOverTls() throws Exception {
    Drone drone = registered("Patrol");
    JsonNode made =
        admin.create(
            "/users", Map.of("user", "pilot", "org", "police", "roles", List.of("operator")));
    try (GroundStation station = inTheVan().start();
        Screen screen = new Screen()) {
      station.keepHearing(now -> drone.frame(now, HERE));

      assertThat(new FirstLogIn(screen, up, "pilot", made.get("secret").asText()).hasSecondFactor())
          .isFalse();
      screen.shows(".track", "Patrol");
      assertThat(station.credentials().kafka().securityProtocol()).isEqualTo("SASL_SSL");
      assertThat(screen.page.context().cookies(up.url()))
          .isNotEmpty()
          .allMatch(cookie -> cookie.secure);
      assertThat(
              screen.page.evaluate(
                  "fetch('/api/v1/grants', {method: 'POST', headers: {'Content-Type': 'application/json'}, body: '{}'}).then(answer => answer.status)"))
          .as("its own origin is known through the gateway")
          .isEqualTo(400);
      screen.press("Log out");
      screen.page.locator("#username").waitFor();
    }
  }

  @Test
  @Order(3)
  void aStationRefusesAServerWithTheWrongCertificate() throws Exception {
    GroundStation station = inTheVan();
    JsonNode file = Api.parse(Files.readString(station.file));
    ((ObjectNode) file.get("kafka"))
        .put("certificateAuthority", Pem.of(List.of(PrivateAuthority.create().certificate())));
    Files.writeString(station.file, file.toString());
    Path log =
        Cli.file(
            "log.csv", new Drone().rows(Instant.now().minusSeconds(600), HERE, 3).getBytes(UTF_8));

    Cli.Result result = Cli.run(station.command("--input", "log=file:" + log));

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("the server's certificate is refused", "stays in the spool");
    assertThat(admin.list("/stations"))
        .filteredOn(listed -> listed.get("id").asText().equals(station.id))
        .singleElement()
        .matches(listed -> !listed.has("lastSeen"));
  }

  @Test
  @Order(4)
  void otherHostsReachTwoPortsAndNothingInternalAlsoAfterTheGatewayDies() throws Exception {
    up.killAndAwaitRestart("gateway");
    Wait.soon().ignoreExceptions().until(() -> Gateway.isReady(up.data()));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(
        null,
        new TrustManager[] {
          GivenCertificate.trusting(Pem.certificates(up.root.resolve("tls/authority.pem")))
        },
        null);
    HttpClient client = HttpClient.newBuilder().sslContext(tls).build();
    Map<String, Integer> expected =
        new HashMap<>(
            Map.of(
                "/q/health/ready",
                200,
                "/sorami-ca.crt",
                200,
                "/api/v1/tracks",
                401,
                "/realms/sorami/.well-known/openid-configuration",
                200));
    Stream.of(
            "/q/metrics",
            "/q/./%6detrics",
            "/admin/master/console/",
            "/realms/master",
            "/realms/sorami/../master",
            "/realms/sorami/%2e%2e/master")
        .forEach(path -> expected.put(path, 404));

    for (Map.Entry<String, Integer> path : expected.entrySet()) {
      assertThat(
              client
                  .send(
                      HttpRequest.newBuilder(URI.create(up.url() + path.getKey())).build(),
                      HttpResponse.BodyHandlers.discarding())
                  .statusCode())
          .as(path.getKey())
          .isEqualTo(path.getValue());
    }
    assertThat(up.listening())
        .hasSizeGreaterThanOrEqualTo(8)
        .filteredOn(address -> !address.contains("0100007F:"))
        .extracting(address -> Integer.parseInt(address.split(":", 2)[1], 16))
        .isSubsetOf(up.port, up.data().port(Port.STATIONS));
  }

  @Test
  @Order(5)
  void theServersCommandLetsALockedOutAdminIn() throws Exception {
    List<JsonNode> accounts = admin.list("/users");

    assertThat(Cli.run("reset-login", "nobody", "--data", up.root).err())
        .contains("no enabled person is named 'nobody'; the admins are [admin]");
    String printed = Cli.succeed(Cli.SORAMI, "reset-login", "admin", "--data", up.root);

    try (Screen screen = new Screen()) {
      firstAdmin = new FirstLogIn(screen, up, "admin", passwordIn(printed));
    }
    assertThat(firstAdmin.hasSecondFactor()).isTrue();
    assertThat(admin.list("/audit?action=user-credentials-reset"))
        .singleElement()
        .matches(
            entry ->
                entry.get("subject").asText().equals("admin")
                    && entry.get("user").asText().contains("console"));
    assertThat(admin.list("/users")).isEqualTo(accounts);
  }

  @Test
  @Order(6)
  @Tag("slow")
  void theChartsEnvironmentRunsBothServicesOnAManagedKafka() throws Exception {
    ManagedServices given = new ManagedServices(up);
    Chart chart = Chart.render("sorami", given.values);
    Drone drone = registered("Cluster");
    // The launcher's own two must do none of the work.
    up.signalChild("ingest-service", "STOP");
    up.signalChild("tracking-service", "STOP");
    try (Admin kafka = new Broker(up).admin()) {
      kafka.deleteTopics(List.of(Topics.REJECTS)).all().get();
      assertThat(
              Cli.succeed(
                  Chart.process(chart.spec("Job", "sky-topics"), given.secrets, 0).command()))
          .contains("[sorami.rejects]");

      try (Replica ingest =
              new Replica(
                  port ->
                      Chart.process(chart.spec("Deployment", "sky-ingest"), given.secrets, port));
          Replica tracking =
              new Replica(
                  port ->
                      Chart.process(
                          chart.spec("Deployment", "sky-tracking"), given.secrets, port));
          GroundStation station =
              new GroundStation(tracking.as(admin), HERE, ManagedServices.STATION_ACCOUNT)
                  .start()) {
        station.keepHearing(now -> drone.frame(now, HERE));
        awaitLive(tracking.as(operator), drone);
        Wait.soon().until(() -> !tracking.as(operator).fixesOf(drone.transmitter()).isEmpty());

        assertThat(tracking.as(admin).list("/users").toString()).contains("flying");
        assertThat(
                new Database(up)
                    .run(
                        "select bool_or(ssl) from pg_stat_ssl join pg_stat_activity using (pid) where usename = 'sorami'"))
            .isEqualTo("t");
        assertProbesAnswer(chart.spec("Deployment", "sky-ingest"), ingest);
        assertProbesAnswer(chart.spec("Deployment", "sky-tracking"), tracking);
        assertThat(
                tracking
                    .as(admin)
                    .refusal(400, "POST", "/stations/" + station.id + "/rotate", null))
            .contains("kafkaUsername");
        JsonNode next =
            tracking
                .as(admin)
                .expect(
                    200,
                    "POST",
                    "/stations/" + station.id + "/rotate",
                    ManagedServices.STATION_ACCOUNT);
        Wait.soon()
            .until(
                () ->
                    Metrics.sum(ingest.port, "sorami_ingest_rejects_total{reason=\"revoked-key\"")
                        > 0);
        Files.writeString(station.file, next.toString());
        awaitLive(tracking.as(operator), drone);
        tracking.as(admin).delete("/stations/" + station.id);
      }
    } finally {
      up.signalChild("ingest-service", "CONT");
      up.signalChild("tracking-service", "CONT");
    }
    // A service that was frozen refuses changes until it has heard from the database again.
    Wait.soon()
        .ignoreExceptionsInstanceOf(AssertionError.class)
        .until(() -> !admin.list("/audit").isEmpty());
  }

  private static void assertProbesAnswer(JsonNode deployment, Replica replica) {
    assertThat(deployment.findValues("httpGet"))
        .hasSize(3)
        .allSatisfy(
            probe ->
                assertThat(
                        Http.read("http://127.0.0.1:" + replica.port + probe.get("path").asText())
                            .get("checks"))
                    .isNotEmpty());
  }

  @Test
  @Order(7)
  @Tag("slow")
  void aRestoredBackupHasTheSameFlightsAuditLogAndLogInsAndItsStationsReconnect() throws Exception {
    Drone drone = registered("Restored");
    Drone earlier = registered("Earlier");
    GroundStation idle = inTheVan();
    GroundStation revoked = inTheVan();
    admin.delete("/stations/" + revoked.id);
    Path file = Cli.SCRATCH.resolve(Instance.unique("控え") + ".zip");
    // An input that never ends makes it wait out a refusal, as a station in the field does.
    try (GroundStation station =
        inTheVan().start("--input", "frame=-", "--input", "nmea=udp:" + Ports.anyFree())) {
      Runnable land = station.keepHearing(now -> earlier.frame(now, HERE));
      Wait.soon().until(() -> operator.fixesOf(earlier.transmitter()).size() > 2);
      land.run();
      station.keepHearing(now -> drone.frame(now, HERE));
      Wait.soon().until(() -> operator.fixesOf(drone.transmitter()).size() > 2);
      String flights = "/flights?transmitter=" + earlier.transmitter();
      List<Object> before =
          List.of(
              operator.list(flights),
              operator.fixesOf(earlier.transmitter()),
              admin.list("/audit"),
              admin.list("/users"));

      Cli.succeed(Cli.SORAMI, "backup", file, "--data", up.root);
      JsonNode stolen = admin.expect(200, "POST", "/stations/" + idle.id + "/rotate", null);
      up.close();
      up = instance(up.port, "restored");
      Cli.succeed(Cli.SORAMI, "restore", file, "--data", up.root);
      up.start();

      admin = Programs.logIn(up.data(), admin.user());
      operator = Programs.logIn(up.data(), operator.user());
      assertThat(
              List.of(
                  operator.list(flights),
                  operator.fixesOf(earlier.transmitter()),
                  admin.list("/audit"),
                  admin.list("/users")))
          .isEqualTo(before);
      Cli.succeed(Cli.SORAMI, "audit", "verify", "--data", up.root);
      awaitLive(operator, drone);
      assertThat(admin.expect(200, "POST", "/stations/" + idle.id + "/rotate", null).get("key"))
          .isNotEqualTo(stolen.get("key"));
      assertThat(
              Cli.run(
                      revoked.command(
                          "--input",
                          "log=file:"
                              + Cli.file(
                                  "log.csv",
                                  drone
                                      .row(Instant.now().minusSeconds(900), HERE)
                                      .getBytes(UTF_8))))
                  .err())
          .contains("refuses this station's credentials");
    }
    assertThat(up.output()).doesNotContain("first log-in");
    try (Screen screen = new Screen()) {
      firstAdmin.logInAgain(screen, up);
    }
  }
}
