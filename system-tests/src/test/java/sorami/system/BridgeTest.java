package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLServerSocket;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.edge.bridge.outputs.ClientTls;
import sorami.system.harness.Api;
import sorami.system.harness.Archives;
import sorami.system.harness.Bridge;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** The bridge, from the Users page's file to readers that share no code with it. */
@SuppressWarnings("JdkObsolete") // Other threads write to the buffers.
class BridgeTest {
  private static final LatLon HERE = new LatLon(24.9, 128.3);
  private static final String NAME = "<a&b>,\"髙橋\"";

  private final Instance sorami = Instance.shared();

  private Path credentialsFromTheUsersPage(String org) throws IOException {
    try (Screen admin = new Screen().logIn(sorami, "admin")) {
      admin.go("users").press("Add user").type("user", Instance.unique("bridge"));
      admin.page.selectOption("[name=org]", org);
      admin.page.uncheck("[name=roles][value=operator]");
      admin.page.check("[name=roles][value=observer]");
      admin.page.check("[name=program]");
      admin.submit();
      Path file =
          Cli.file(
              "bridge.json",
              Files.readAllBytes(
                  admin.page.waitForDownload(() -> admin.page.click("a[download]")).path()));
      admin.shoot("bridge-credentials");
      admin
          .press("Close")
          .go("webhooks")
          .shows(
              "code",
              "bridge --server "
                  + sorami.url()
                  + " --credentials bridge.json --output sbs=listen:30003");
      admin.shoot("bridge-command");
      return file;
    }
  }

  /**
   * A TAK server that takes only clients with its own certificate, which is also the bridge's here.
   */
  private static SSLServerSocket takServer(Path store) throws Exception {
    Cli.succeed(
        List.of(Path.of(System.getProperty("java.home"), "bin", "keytool")),
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=takserver",
        "-storepass",
        "atakatak",
        "-keystore",
        store);
    SSLServerSocket server =
        (SSLServerSocket)
            ClientTls.read(store, store, "atakatak".toCharArray(), null)
                .context()
                .getServerSocketFactory()
                .createServerSocket(0, 1, InetAddress.getLoopbackAddress());
    server.setNeedClientAuth(true);
    return server;
  }

  @Test
  void aViewersPictureReachesEveryFormatAndARevokedNameLeavesThem() throws Exception {
    String city = sorami.addJurisdiction(sorami.newOrganisation(), HERE, 0.05);
    sorami
        .newAccount(city, "observer")
        .create(
            "/zones",
            Map.of(
                "name",
                NAME,
                "volumes",
                List.of(
                    Map.of("geometry", Instance.square(HERE, 0.002)),
                    Map.of(
                        "geometry",
                        Map.of("type", "Point", "coordinates", List.of(128.31, 24.91)),
                        "radiusM",
                        100))));
    String firm = sorami.newOrganisation();
    Api owner = sorami.newAccount(firm, "operator");
    Drone rival = new Drone();
    Drone own = new Drone();
    sorami.register(firm, "GRANTED", rival.transmitter());
    sorami.register(city, NAME, own.transmitter());
    String grant =
        owner
            .create(
                "/grants", Map.of("toOrg", city, "identity", true, "until", "2990-01-01T00:00:00Z"))
            .get("id")
            .asText();
    Path store = Cli.SCRATCH.resolve(Instance.unique("client") + ".p12");
    StringBuffer overTls = new StringBuffer();
    try (SSLServerSocket tak = takServer(store);
        GroundStation station = new GroundStation(sorami, HERE).start();
        Bridge bridge =
            new Bridge(
                Archives.edge(),
                "",
                "--credentials",
                credentialsFromTheUsersPage(city),
                "--output",
                "cot=tls:127.0.0.1:" + tak.getLocalPort(),
                "--tls-cert",
                store,
                "--tls-name",
                "takserver")) {
      Bridge.inBackground(() -> Bridge.copy(tak.accept(), overTls));
      station.keepHearing(now -> rival.circling(now, HERE));
      station.keepHearing(now -> own.circling(now, HERE.moved(0, 2000)));
      List<StringBuffer> outputs =
          Stream.concat(bridge.outputs().stream(), Stream.of(overTls)).toList();
      Wait.soon()
          .untilAsserted(
              () -> {
                assertThat(outputs)
                    .as(bridge.log())
                    .allMatch(output -> output.indexOf("GRANTED") >= 0);
                assertThat(bridge.cot)
                    .contains("\"b-a-g\"", "\"u-d-f\"", "\"u-d-c-c\"", "\"a-f-A-M-H-Q\"");
              });
      // 80 m is 262 ft.
      assertThat(bridge.sbs).containsPattern("MSG,3,1,1,B[0-9A-F]{5},1,([^,]+,){4},262,,,24\\.9");

      long revokedNs = System.nanoTime();
      owner.delete("/grants/" + grant);
      Wait.soon()
          .pollInterval(Duration.ofMillis(20))
          .until(
              () ->
                  bridge
                      .cot
                      .substring(bridge.cot.lastIndexOf("GRANTED"))
                      .contains("\"a-u-A-M-H-Q\""));
      System.out.println(
          "A revoked name left the bridge after "
              + (System.nanoTime() - revokedNs) / 1_000_000
              + " ms");
      Thread.sleep(2000);
      List<Integer> marks = outputs.stream().map(StringBuffer::length).toList();
      for (int n = 0; n < outputs.size(); n++) {
        StringBuffer output = outputs.get(n);
        int mark = marks.get(n);
        Wait.soon().until(() -> output.length() > mark + 150);
        assertThat(output.substring(mark)).doesNotContain("GRANTED");
      }

      bridge.process.destroy();
      Wait.soon()
          .until(
              () ->
                  bridge.events().stream().filter(event -> event.contains("t-x-d-d")).count() >= 5);
      assertThat(namesByNodeCot(bridge.events()))
          .contains(
              "a-f-A-M-H-Q Point " + NAME, "u-d-f Polygon " + NAME, "a-u-A-M-H-Q Point GRANTED");
      Validator schema =
          SchemaFactory.newDefaultInstance()
              .newSchema(Cli.recording("interop/cot/cot-base-event.xsd").toFile())
              .newValidator();
      for (String event : bridge.events()) {
        schema.validate(new StreamSource(new StringReader(event)));
      }
    }
  }

  private static List<String> namesByNodeCot(List<String> events) throws Exception {
    String script =
        """
        import CoT from '@tak-ps/node-cot';
        import { readFileSync } from 'node:fs';
        for (const event of readFileSync(process.argv[1], 'utf8').split('\\0')) {
          const { properties, geometry } = new CoT(event).to_geojson();
          console.log(properties.type, geometry.type, properties.callsign);
        }""";
    Cli.Result result =
        Cli.run(
            new ProcessBuilder(
                    "node",
                    "--input-type=module",
                    "-e",
                    script,
                    Cli.file("events", String.join("\0", events).getBytes(UTF_8)).toString())
                .directory(Cli.CHECKOUT.resolve("system-tests").toFile()));
    assertThat(result.status()).as(result.err()).isZero();
    return result.out().lines().toList();
  }

  @Test
  void aTokenThatIsRefusedEndsItWithTheCause() throws Exception {
    for (Map.Entry<String, String> token :
        Map.of("made-up", "has expired or is not valid", sorami.admin().token(), "sees no aircraft")
            .entrySet()) {
      try (Bridge bridge = new Bridge(Cli.SORAMI, token.getKey(), "--server", sorami.url())) {
        assertThat(bridge.process.onExit())
            .succeedsWithin(Duration.ofMinutes(1))
            .returns(1, Process::exitValue);
        assertThat(bridge.log()).contains(token.getValue());
      }
    }
  }
}
