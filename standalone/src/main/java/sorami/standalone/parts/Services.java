package sorami.standalone.parts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import sorami.core.wire.StationFile;
import sorami.edge.cli.EdgeMain;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Install;
import sorami.standalone.data.Mode;
import sorami.standalone.data.Port;
import sorami.standalone.data.Secret;
import sorami.standalone.process.Program;
import sorami.standalone.tls.Certificates;

/** Sorami's own two services, configured through the environment as they are in a cluster. */
public final class Services {
  private Services() {}

  public static Program ingest(DataDir data, String name, int port) {
    return program(
        data,
        "ingest-service",
        name,
        port,
        Kafka.login(data, "ingest", Secret.KAFKA_INGEST_PASSWORD),
        Map.of());
  }

  public static Program tracking(DataDir data, String name, int port) throws IOException {
    Map<String, String> own = new HashMap<>();
    own.put("SORAMI_DATABASE_ADDRESS", data.address(Port.POSTGRES) + "/" + Postgres.DATABASE);
    own.put("SORAMI_DATABASE_DIRECTORY", data.path("postgres").toAbsolutePath().toString());
    own.put("SORAMI_DATABASE_USER", Postgres.USER);
    own.put("SORAMI_DATABASE_PASSWORD", data.secret(Secret.DATABASE_PASSWORD));
    own.put("SORAMI_DATABASE_OWNER", Postgres.OWNER);
    own.put("SORAMI_DATABASE_OWNER_PASSWORD", data.secret(Secret.DATABASE_OWNER_PASSWORD));
    own.put("SORAMI_OIDC_ISSUER", data.keycloakUrl() + "/realms/" + Realm.NAME);
    own.put("SORAMI_OIDC_CLIENT_SECRET", data.secret(Secret.OIDC_CLIENT_SECRET));
    own.put("SORAMI_OIDC_BACK_CHANNEL_URL", Keycloak.realmUrl(data, Realm.NAME));
    own.put("SORAMI_OIDC_DIRECTORY_SECRET", data.secret(Secret.OIDC_DIRECTORY_SECRET));
    if (data.mode() == Mode.DEMO) {
      // The benchmark's viewers share the demo's few accounts.
      own.put("SORAMI_LIMITS_CONNECTIONS", "256");
    }
    own.put("SORAMI_PSEUDONYM_SECRET", data.secret(Secret.PSEUDONYM_SECRET));
    own.put("SORAMI_STATIONS_BOOTSTRAP_SERVERS", data.stationsAddress());
    own.put("SORAMI_STATIONS_SECURITY_PROTOCOL", Kafka.stationsProtocol(data));
    if (data.host().isPresent()) {
      own.put(
          "SORAMI_STATIONS_CERTIFICATE_AUTHORITY",
          Files.readString(data.path(Certificates.AUTHORITIES)));
      own.put("SORAMI_BEHIND_PROXY", "true");
    }
    return program(
        data,
        "tracking-service",
        name,
        port,
        Kafka.login(data, "tracking", Secret.KAFKA_TRACKING_PASSWORD),
        own);
  }

  /** An edge agent that reads frames from its standard input. */
  public static Program edge(String name, Path stationFile) {
    return edge(name, stationFile, List.of("frame=-"));
  }

  /** The same, with other inputs. */
  public static Program edge(String name, Path stationFile, List<String> inputs) {
    List<String> command =
        new ArrayList<>(
            Install.java(
                64,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Install.classPath(),
                EdgeMain.class.getName(),
                "edge",
                "--station",
                stationFile.toString()));
    inputs.forEach(input -> command.addAll(List.of("--input", input)));
    return new Program(name, command, Map.of());
  }

  /** The API on loopback, whatever name browsers use. */
  public static Http api(DataDir data, String token) {
    return new Http("http://127.0.0.1:" + data.trackingPort() + "/api/v1", token);
  }

  public static boolean isReady(int port) throws IOException, InterruptedException {
    return Http.isOk(readinessUrl(port));
  }

  public static String readinessUrl(int port) {
    return "http://127.0.0.1:" + port + "/q/health/ready";
  }

  private static Program program(
      DataDir data,
      String service,
      String name,
      int port,
      StationFile.Broker kafka,
      Map<String, String> own) {
    Map<String, String> environment = new HashMap<>(own);
    kafka
        .clientSettings()
        .forEach(
            (key, value) ->
                environment.put(
                    "KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), value.toString()));
    environment.put("SORAMI_STATION_SECRET", data.secret(Secret.STATION_SECRET));
    environment.put("QUARKUS_HTTP_HOST", "127.0.0.1");
    environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
    Path jar = Install.home().resolve(service).resolve("quarkus-run.jar");
    String[] arguments = {"-Dkafka-streams.state.dir=runtime/" + name, "-jar", jar.toString()};
    return new Program(
        name,
        // A third of tracking-service's is for terrain, and is taken only as it is needed.
        service.equals("tracking-service")
            ? Install.roomyServer(1024, arguments)
            : Install.server(512, arguments),
        environment);
  }
}
