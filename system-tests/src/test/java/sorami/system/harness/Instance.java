package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Port;
import sorami.standalone.data.Ports;
import sorami.standalone.demo.DemoAccount;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Keycloak;
import sorami.standalone.platform.Platform;
import sorami.standalone.process.PidFiles;

/** A whole platform, started as a user starts it. */
public final class Instance implements AutoCloseable {
  private static final AtomicLong NAMES =
      new AtomicLong(ProcessHandle.current().pid() % 100_000 * 1000);
  private static Instance shared;

  public final int port;
  public final Path root;

  private final List<Object> command;
  private final Map<String, Api> accounts = new ConcurrentHashMap<>();
  private List<?> program = Cli.SORAMI;
  private long tokensSinceNs = System.nanoTime();
  private Map<String, String> settings = Map.of();
  private Process launcher;
  private Path output;

  public Instance(String name, Object... command) throws IOException {
    this(Ports.anyFree(), name, command);
  }

  public Instance(int port, String name, Object... command) throws IOException {
    this.port = port;
    this.root = Cli.SCRATCH.resolve(name);
    this.command = new ArrayList<>(List.of(command));
    this.command.addAll(List.of("--port", port, "--data", root));
    PidFiles.stopAll(root);
    DataDir.deleteTree(root);
  }

  private Instance(DataDir running) {
    this.port = running.port(Port.HTTP);
    this.root = running.path("");
    this.command = List.of();
  }

  /** The demo without traffic, which most tests share. Each keeps to names of its own. */
  public static synchronized Instance shared() {
    if (shared == null) {
      try {
        String running = System.getProperty("sorami.running");
        if (running != null) {
          shared = new Instance(DataDir.existing(Path.of(running)));
          return shared;
        }
        shared = new Instance("shared", "demo", "--no-traffic");
        shared.settings = MailServer.settings();
        Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        shared.start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return shared;
  }

  public static String unique(String prefix) {
    return prefix + "-" + NAMES.incrementAndGet();
  }

  /** Lets another {@code sorami} than the checkout's run it. */
  public Instance from(List<?> other) {
    program = other;
    return this;
  }

  public Instance start() throws IOException {
    output = Cli.file("launcher.log", new byte[0]);
    ProcessBuilder builder = Cli.command(program, command.toArray());
    builder.environment().putAll(settings);
    launcher = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    Wait.patiently().until(() -> output().contains("Ctrl-C") || !launcher.isAlive());
    assertThat(launcher.isAlive()).as(output()).isTrue();
    return this;
  }

  public String output() throws IOException {
    return Files.readString(output);
  }

  public String url() {
    return data().url();
  }

  public DataDir data() {
    try {
      return DataDir.existing(root);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Process launcher() {
    return launcher;
  }

  /** The API as an account whose password is its name. */
  public Api as(String user) {
    // A token lasts an hour, and the slow suite longer.
    if (System.nanoTime() - tokensSinceNs > TimeUnit.MINUTES.toNanos(30)) {
      forgetTokens();
    }
    return accounts.computeIfAbsent(user, name -> new Api(port, token(name), name));
  }

  public void forgetTokens() {
    accounts.clear();
    tokensSinceNs = System.nanoTime();
  }

  /** Keycloak's ID of an account. */
  public String idOf(Api account) {
    return Api.parse(
            new String(Base64.getUrlDecoder().decode(account.token().split("\\.", -1)[1]), UTF_8))
        .get("sub")
        .asText();
  }

  /** A token of a new log-in. */
  public String token(String user) {
    try {
      return new DemoAccount(user, "", "").token(data());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public Api admin() {
    return as("admin");
  }

  public String newOrganisation() {
    String id = unique("org");
    admin().create("/organisations", Map.of("id", id, "name", "Name of " + id));
    return id;
  }

  /** Gives an organisation a confirmed site, and returns the organisation. */
  public String addSite(String org, LatLon at) {
    admin()
        .create(
            "/places",
            Map.of("org", org, "type", "site", "name", "拠点", "lat", at.lat(), "lon", at.lon()));
    return org;
  }

  /** Gives an organisation a square jurisdiction, and returns the organisation. */
  public String addJurisdiction(String org, LatLon centre, double reachDeg) {
    admin()
        .create(
            "/places",
            Map.of(
                "org",
                org,
                "type",
                "jurisdiction",
                "name",
                "管轄",
                "geometry",
                square(centre, reachDeg)));
    return org;
  }

  public static JsonNode square(LatLon centre, double reachDeg) {
    return Api.parse(
        "{\"type\": \"Polygon\", \"coordinates\": [[[%1$s, %2$s], [%3$s, %2$s], [%3$s, %4$s], [%1$s, %4$s], [%1$s, %2$s]]]}"
            .formatted(
                centre.lon() - reachDeg,
                centre.lat() - reachDeg,
                centre.lon() + reachDeg,
                centre.lat() + reachDeg));
  }

  /** An account made in Keycloak itself, which can lack what the API would insist on. */
  public Api newAccount(String org, String... roles) throws Exception {
    String user = unique("user");
    ObjectNode account = Http.JSON.createObjectNode().put("username", user).put("enabled", true);
    account.put("firstName", "Name of " + user);
    account.putArray("credentials").addObject().put("type", "password").put("value", user);
    account.set("realmRoles", Http.JSON.valueToTree(roles));
    if (org != null) {
      account.putObject("attributes").putArray("org").add(org);
    }
    Keycloak.admin(data()).send("POST", "/sorami/partialImport", Map.of("users", List.of(account)));
    return as(user);
  }

  /** Registers an aircraft that the organisation has owned for years, and returns its ID. */
  public String register(String org, String name, String... transmitters) {
    return admin()
        .create(
            "/aircraft",
            Map.of(
                "org",
                org,
                "name",
                name,
                "transmitters",
                transmitters,
                "ownedSince",
                "2010-01-01T00:00:00Z"))
        .get("id")
        .asText();
  }

  /**
   * Each socket that it listens on, as Linux's tables give it: {@code ADDRESS:PORT} in hexadecimal.
   */
  public List<String> listening() throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "the system has no /proc");
    Set<String> sockets = new HashSet<>();
    for (ProcessHandle child : launcher.descendants().toList()) {
      for (File descriptor :
          requireNonNullElse(new File("/proc/" + child.pid() + "/fd").listFiles(), new File[0])) {
        try {
          sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
        } catch (IOException expected) {
          // It was closed meanwhile.
        }
      }
    }
    List<String> listening = new ArrayList<>();
    for (Path table :
        Stream.of("tcp", "tcp6")
            .map(name -> Path.of("/proc/net", name))
            .filter(Files::exists)
            .toList()) {
      Files.readAllLines(table).stream()
          .map(line -> line.strip().split(" +", -1))
          .filter(row -> row[3].equals("0A") && sockets.contains("socket:[" + row[9] + "]"))
          .forEach(row -> listening.add(row[1]));
    }
    return listening;
  }

  /** One of this instance's own children, by the name of its log. */
  public ProcessHandle child(String name) throws IOException {
    return Objects.requireNonNull(PidFiles.running(root).get(name), name);
  }

  /** The launcher must start it again, and say so. */
  public void killAndAwaitRestart(String name) throws IOException {
    ProcessHandle victim = child(name);
    victim.destroyForcibly();
    Wait.soon().ignoreExceptions().until(() -> !child(name).equals(victim));
    if (launcher != null) {
      assertThat(output()).containsPattern(name + " stopped with status 137; .* Restarting it");
    }
  }

  /** Kills a child, and keeps the launcher from starting it again until something is done. */
  public void without(String name, Platform.Step meanwhile) throws Exception {
    ProcessHandle parent = child(name).parent().orElseThrow();
    List<ProcessHandle> victims = family(name);
    send("STOP", parent);
    try {
      victims.forEach(ProcessHandle::destroyForcibly);
      Wait.soon().until(() -> victims.stream().noneMatch(PidFiles::isRunning));
      meanwhile.run();
    } finally {
      send("CONT", parent);
    }
  }

  public List<ProcessHandle> family(String child) throws IOException {
    return Stream.concat(Stream.of(child(child)), child(child).descendants()).toList();
  }

  public void signalChild(String name, String signal) throws IOException {
    family(name).forEach(process -> send(signal, process));
  }

  /** A process that has ended meanwhile is passed over. */
  public static void send(String signal, ProcessHandle process) {
    try {
      int status =
          process.isAlive()
              ? new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid())
                  .start()
                  .waitFor()
              : 0;
      assertThat(status == 0 || !process.isAlive()).isTrue();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public void signal(String signal) throws Exception {
    send(signal, launcher.toHandle());
    assertThat(launcher.waitFor(3, TimeUnit.MINUTES)).isTrue();
  }

  @Override
  public void close() {
    try {
      if (launcher != null) {
        launcher.destroy();
        launcher.waitFor(2, TimeUnit.MINUTES);
      }
      PidFiles.stopAll(root);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
