package sorami.standalone.dev;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sorami.standalone.data.DataDir;
import sorami.standalone.process.Program;

/** The source tree that {@code ./sorami} was run from. */
public record Checkout(Path root) {
  /** Quarkus's development mode refuses a Maven before 3.9, and Debian 12 has 3.8. */
  private static final String MAVEN_VERSION = "3.9.11";

  /** Empty for an unpacked archive. */
  public static Optional<Checkout> current() {
    return Optional.ofNullable(System.getenv("SORAMI_CHECKOUT")).map(Path::of).map(Checkout::new);
  }

  /**
   * Fetches a Maven that is new enough, and compiles both services, with errors on the terminal.
   */
  public void compile() throws IOException, InterruptedException {
    if (!Files.exists(newMaven())) {
      run(
          "Maven " + MAVEN_VERSION + " could not be fetched",
          List.of(
              "mvn",
              "--batch-mode",
              "--quiet",
              "--non-recursive",
              "dependency:unpack",
              "-Dartifact=org.apache.maven:apache-maven:" + MAVEN_VERSION + ":tar.gz:bin",
              "-Dmdep.overWriteReleases",
              "-DoutputDirectory=target"));
    }
    run("the services do not compile", maven("ingest-service,tracking-service", "compile"));
  }

  private void run(String failure, List<String> command) throws IOException, InterruptedException {
    if (new ProcessBuilder(command).directory(root.toFile()).inheritIO().start().waitFor() != 0) {
      throw new IOException(failure + "; the messages are above");
    }
  }

  private Path newMaven() {
    return root.resolve("target/apache-maven-" + MAVEN_VERSION + "/bin/mvn");
  }

  /**
   * The same service in Quarkus's development mode. It must have been {@linkplain #compile
   * compiled}: two Mavens would both write what the services share.
   */
  Program fromSource(Program packaged, DataDir data) {
    return new Program(
        packaged.name(),
        maven(
            packaged.name(),
            "compile",
            "quarkus:dev",
            "-Dmaven.main.skip",
            "-Dmaven.resources.skip",
            "-Dprotobuf.skip",
            "-Ddebug=false",
            "-Djvm.args=-Xmx1g -XX:+UseSerialGC",
            "-Dquarkus.analytics.disabled=true",
            "-Dquarkus.console.enabled=false",
            "-Dquarkus.console.color=false",
            "-Dquarkus.test.continuous-testing=disabled",
            "-Ddashboard.source=" + root.resolve("web-ui/src/main/resources/META-INF/resources"),
            "-Dkafka-streams.state.dir=" + data.path("runtime").resolve(packaged.name())),
        packaged.environment());
  }

  private List<String> maven(String modules, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                newMaven().toString(),
                "--batch-mode",
                "--quiet",
                "--no-transfer-progress",
                "--file",
                root.resolve("pom.xml").toString(),
                "--projects",
                modules,
                "--also-make"));
    command.addAll(List.of(arguments));
    return command;
  }
}
