package sorami.standalone.parts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import sorami.core.streams.TopicSetup;
import sorami.core.wire.StationFile;
import sorami.core.wire.Topics;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Install;
import sorami.standalone.data.Port;
import sorami.standalone.data.Secret;
import sorami.standalone.process.Child;
import sorami.standalone.process.Program;
import sorami.standalone.process.Supervisor;
import sorami.standalone.tls.Certificates;

/** One Kafka broker. Services and stations have separate listeners, and each needs a log-in. */
public final class Kafka {
  /** Enough for a second replica. Each further one costs the broker an append for every request. */
  public static final int PARTITIONS = 2;

  private static final String PLAIN_LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required";

  private Kafka() {}

  public static Child start(DataDir data, Supervisor supervisor)
      throws IOException, InterruptedException {
    String settings = data.write("kafka.properties", settings(data)).toString();
    if (!Files.exists(data.path("kafka/meta.properties"))) {
      supervisor.run(
          program(
              "kafka-format",
              "kafka.tools.StorageTool",
              "format",
              "--config",
              settings,
              "--cluster-id=" + Uuid.randomUuid()));
    }
    return supervisor.start(program("kafka", "kafka.Kafka", settings));
  }

  private static Program program(String name, String... arguments) {
    List<String> command =
        Install.server(
            512, "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn", "-cp", Install.classPath());
    command.addAll(List.of(arguments));
    return new Program(name, command, Map.of());
  }

  private static Properties settings(DataDir data) throws IOException {
    String admin = data.secret(Secret.KAFKA_ADMIN_PASSWORD);
    String adminOnly =
        "%s username=\"admin\" password=\"%s\" user_admin=\"%2$s\"".formatted(PLAIN_LOGIN, admin);
    Properties settings = new Properties();
    try (InputStream fixed = requireNonNull(Kafka.class.getResourceAsStream("/kafka.properties"))) {
      settings.load(fixed);
    }
    String internal = "INTERNAL://" + data.address(Port.KAFKA);
    String stations =
        data.host()
            .map(host -> host.listenAt(data.port(Port.STATIONS)))
            .orElse(data.address(Port.STATIONS));
    settings.setProperty(
        "listener.security.protocol.map",
        "INTERNAL:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT,STATIONS:" + stationsProtocol(data));
    if (data.host().isPresent()) {
      settings.setProperty("listener.name.stations.ssl.keystore.type", "PEM");
      settings.setProperty("listener.name.stations.ssl.keystore.location", Certificates.STATIONS);
    }
    settings.setProperty("log.dirs", "kafka");
    settings.setProperty("controller.quorum.voters", "1@" + data.address(Port.KAFKA_CONTROLLER));
    settings.setProperty(
        "listeners",
        internal
            + ",STATIONS://"
            + stations
            + ",CONTROLLER://"
            + data.address(Port.KAFKA_CONTROLLER));
    settings.setProperty(
        "advertised.listeners", internal + ",STATIONS://" + data.stationsAddress());
    settings.setProperty("listener.name.controller.plain.sasl.jaas.config", adminOnly + ";");
    settings.setProperty(
        "listener.name.internal.plain.sasl.jaas.config",
        "%s user_ingest=\"%s\" user_tracking=\"%s\";"
            .formatted(
                adminOnly,
                data.secret(Secret.KAFKA_INGEST_PASSWORD),
                data.secret(Secret.KAFKA_TRACKING_PASSWORD)));
    return settings;
  }

  static String stationsProtocol(DataDir data) {
    return data.host().isPresent() ? "SASL_SSL" : "SASL_PLAINTEXT";
  }

  /** The log-in of one of the platform's own users. */
  public static StationFile.Broker login(DataDir data, String user, Secret password) {
    return new StationFile.Broker(
        data.address(Port.KAFKA), "SASL_PLAINTEXT", "PLAIN", user, data.secret(password), null);
  }

  /** Fails until the broker answers; then makes the topics and permissions that are missing. */
  public static boolean setUp(DataDir data) throws IOException, InterruptedException {
    try (Admin admin = admin(data)) {
      TopicSetup.updateSettings(admin);
      TopicSetup.createMissing(admin, PARTITIONS, (short) 1);
      AccessControlEntry ingest =
          new AccessControlEntry("User:ingest", "*", AclOperation.ALL, AclPermissionType.ALLOW);
      admin
          .createAcls(
              Stream.of(ResourceType.TOPIC, ResourceType.GROUP)
                  .map(
                      type ->
                          new AclBinding(
                              new ResourcePattern(type, Topics.PREFIX, PatternType.PREFIXED),
                              ingest))
                  .toList())
          .all()
          .get();
      return true;
    } catch (ExecutionException e) {
      throw new IOException(e);
    }
  }

  /** Returns the topics that had fewer. */
  public static List<String> raisePartitions(DataDir data, int partitions)
      throws IOException, InterruptedException {
    try (Admin admin = admin(data)) {
      return TopicSetup.raisePartitions(admin, partitions);
    } catch (ExecutionException | IllegalArgumentException e) {
      throw new IOException(
          "the partitions cannot be changed: " + requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    }
  }

  /** Fails at once without a broker, where the client would wait a minute. */
  private static Admin admin(DataDir data) throws IOException {
    try {
      new Socket(InetAddress.getLoopbackAddress(), data.port(Port.KAFKA)).close();
    } catch (IOException e) {
      throw new IOException("Kafka does not answer; start Sorami first", e);
    }
    return Admin.create(login(data, "admin", Secret.KAFKA_ADMIN_PASSWORD).clientSettings());
  }
}
