package sorami.edge.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sorami.core.text.Encodings;
import sorami.edge.input.MqttAccess;
import sorami.edge.station.Receiver;

/** The options of all MQTT inputs. */
final class MqttOptions {
  @Option(
      names = "--mqtt-user",
      paramLabel = "NAME",
      description = "The user name to give a broker, or to ask of sensors.")
  @Nullable String user;

  @Option(
      names = "--mqtt-password-file",
      paramLabel = "FILE",
      description = "Its first line is the password. Default: the variable SORAMI_MQTT_PASSWORD.")
  @Nullable Path passwordFile;

  @Option(
      names = "--mqtt-topic",
      defaultValue = "#",
      description = "What to subscribe to. Default: ${DEFAULT-VALUE}.")
  String topic;

  @Option(
      names = "--mqtt-ca",
      paramLabel = "FILE",
      description = "For mqtts: the PEM certificates to trust. Default: the public ones.")
  @Nullable Path authority;

  @Option(
      names = "--mqtt-cert",
      paramLabel = "FILE",
      description = "For mqtts-server, or an mqtts broker that asks: the agent's PEM certificate.")
  @Nullable Path certificate;

  @Option(names = "--mqtt-key", paramLabel = "FILE", description = "The PEM key of --mqtt-cert.")
  @Nullable Path key;

  List<Receiver> applyTo(List<Receiver> receivers) throws IOException {
    List<Path> tls = Stream.of(authority, certificate, key).filter(Objects::nonNull).toList();
    for (Path file : tls) {
      read(file);
    }
    if ((certificate == null) != (key == null)) {
      throw new IOException("--mqtt-cert and --mqtt-key go together");
    }
    if (!tls.isEmpty() && receivers.stream().noneMatch(one -> one.where().startsWith("mqtts"))) {
      throw new IOException(
          "certificates are given, but no input uses TLS; write mqtts: or mqtts-server:");
    }
    String password =
        passwordFile == null
            ? System.getenv("SORAMI_MQTT_PASSWORD")
            : read(passwordFile).lines().findFirst().orElse("").strip();
    if (passwordFile != null && "".equals(password)) {
      throw new IOException(passwordFile + " has no password in its first line");
    }
    MqttAccess access =
        new MqttAccess(
            user, "".equals(password) ? null : password, topic, authority, certificate, key);
    List<Receiver> ready = new ArrayList<>();
    for (Receiver receiver : receivers) {
      ready.add(receiver.with(access));
    }
    return ready;
  }

  private static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Encodings.decode(in.readNBytes(65_536));
    } catch (IOException e) {
      throw new IOException(file + " is missing, or cannot be read by this user", e);
    }
  }
}
