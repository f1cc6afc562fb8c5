package sorami.standalone.data;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Properties;
import java.util.stream.Stream;
import sorami.core.wire.Secrets;

/** One instance's directory: its secrets, its ports and a folder for each part. */
public final class DataDir {
  private static final String MODE = "mode";
  private static final String SECRETS = "secrets.properties";
  private static final String PORTS = "ports.properties";

  private final Path root;
  private final Mode mode;
  private final Properties secrets;
  private final Properties ports;

  private DataDir(Path root, Mode mode) throws IOException {
    this.root = root;
    this.mode = mode;
    this.secrets = load(root.resolve(SECRETS));
    this.ports = load(root.resolve(PORTS));
  }

  /** A directory that an instance has already been started in. */
  public static DataDir existing(Path root) throws IOException {
    if (!Files.exists(root.resolve(MODE))) {
      throw new IOException(root + " is not a Sorami data directory; give the server's --data");
    }
    boolean demo = Files.readString(root.resolve(MODE)).strip().equals(Mode.DEMO.label());
    return new DataDir(root, demo ? Mode.DEMO : Mode.UP);
  }

  /** Makes the directory if need be, and holds it for this process until the channel closes. */
  public static FileChannel lock(Path root) throws IOException {
    FileChannel channel;
    try {
      Files.createDirectories(root);
      Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx------"));
      channel =
          FileChannel.open(
              root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new IOException("the data directory " + root + " cannot be made or written to", e);
    }
    if (channel.tryLock() == null) {
      channel.close();
      throw new IOException(
          "another Sorami is using " + root + "; stop it, or choose another with --data");
    }
    return channel;
  }

  /** Readies a locked directory for a start. Secrets are made once, and never replaced. */
  public static DataDir prepare(Path root, Mode mode, int httpPort) throws IOException {
    boolean fresh = !Files.exists(root.resolve(MODE));
    DataDir data = fresh ? new DataDir(root, mode) : existing(root);
    if (data.mode != mode) {
      throw new IOException(
          "%s belongs to `sorami %s`; choose another with --data"
              .formatted(root, data.mode.label()));
    }
    Ports.assign(data.ports, httpPort, root.resolve(PORTS));
    for (Secret secret : Secret.values()) {
      if (data.secrets.getProperty(secret.name(), "").isBlank()) {
        if (!fresh) {
          throw new IOException(
              "the secret %s is missing from %s".formatted(secret, root.resolve(SECRETS)));
        }
        data.secrets.setProperty(
            secret.name(), Secrets.random(secret == Secret.FIRST_ADMIN_PASSWORD ? 10 : 32));
      }
    }
    data.write(SECRETS, data.secrets);
    data.write(PORTS, data.ports);
    data.write(MODE, mode.label() + "\n");
    return data;
  }

  public Mode mode() {
    return mode;
  }

  public Path path(String name) {
    return root.resolve(name);
  }

  public String secret(Secret secret) {
    return secrets.getProperty(secret.name());
  }

  public int port(Port port) {
    return Integer.parseInt(ports.getProperty(port.name()));
  }

  public String address(Port port) {
    return "127.0.0.1:" + port(port);
  }

  /** Where browsers find the dashboard. */
  public String url() {
    return "http://localhost:" + port(Port.HTTP);
  }

  /** Where browsers find Keycloak. */
  public String keycloakUrl() {
    return "http://localhost:" + port(Port.KEYCLOAK);
  }

  public Path write(String name, Properties properties) throws IOException {
    StringWriter text = new StringWriter();
    properties.store(text, null);
    // Kafka reads its file as Latin-1, and a data directory may well have a Japanese name.
    StringBuilder ascii = new StringBuilder();
    text.toString()
        .chars()
        .forEach(c -> ascii.append(c < 128 ? Character.toString(c) : "\\u%04x".formatted(c)));
    return write(name, ascii.toString());
  }

  /** Replaces a file whole or not at all, readable by its owner alone. */
  public Path write(String name, String text) throws IOException {
    Path file = path(name);
    Path draft = Files.createTempFile(Files.createDirectories(file.getParent()), ".draft", null);
    Files.writeString(draft, text, StandardOpenOption.SYNC);
    return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Deletes what an interrupted step left half done. */
  public static void deleteTree(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> paths = Files.walk(tree)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static Properties load(Path file) throws IOException {
    Properties properties = new Properties();
    if (Files.exists(file)) {
      properties.load(new StringReader(Files.readString(file)));
    }
    return properties;
  }
}
