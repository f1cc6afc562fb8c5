package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import sorami.edge.cli.EdgeMain;
import sorami.standalone.cli.Main;

/** Runs the checkout's {@code ./sorami}. */
public final class Cli {
  public static final Path CHECKOUT = Path.of(System.getProperty("sorami.checkout"));
  public static final Path SCRATCH = CHECKOUT.resolve("system-tests/target/scratch");

  public static final List<?> SORAMI =
      Boolean.getBoolean("sorami.unpackaged") ? fromClasses() : List.of(CHECKOUT.resolve("sorami"));

  private Cli() {}

  /**
   * As {@code ./sorami} does, it gives the edge agent's commands to the edge agent, which starts
   * sooner.
   */
  private static List<?> fromClasses() {
    String script =
        "case $1 in edge | decode) main=%s ;; *) main=%s ;; esac; exec \"$JAVA\" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 $SORAMI_JAVA_OPTS $main \"$@\""
            .formatted(EdgeMain.class.getName(), Main.class.getName());
    return List.of(
        "env",
        "JAVA=" + Path.of(System.getProperty("java.home"), "bin", "java"),
        "CLASSPATH=" + System.getProperty("java.class.path"),
        "sh",
        "-c",
        script,
        "sorami");
  }

  public record Result(int status, String out, String err) {
    public List<JsonNode> jsonLines() {
      return out.lines().map(Api::parse).toList();
    }
  }

  public static ProcessBuilder command(Object... arguments) {
    return command(SORAMI, arguments);
  }

  /** With other words in place of {@code ./sorami}. */
  public static ProcessBuilder command(List<?> program, Object... arguments) {
    return new ProcessBuilder(
        Stream.concat(program.stream(), Stream.of(arguments)).map(Object::toString).toList());
  }

  public static Result run(Object... arguments) throws Exception {
    return run(command(arguments));
  }

  public static Result run(ProcessBuilder command) throws Exception {
    Path out = file("out", new byte[0]);
    Path err = file("err", new byte[0]);
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(8, TimeUnit.MINUTES)).as("%s ends", command.command()).isTrue();
    } finally {
      process.destroy();
    }
    return new Result(
        process.exitValue(), new String(Files.readAllBytes(out), UTF_8), Files.readString(err));
  }

  /** What it printed. */
  public static String succeed(List<?> program, Object... arguments) throws Exception {
    Result result = run(command(program, arguments));
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  public static Path file(String name, byte[] content) throws IOException {
    return Files.write(
        Files.createTempFile(Files.createDirectories(SCRATCH), "", "-" + name), content);
  }

  /** A public recording. The test is reported as skipped where it is absent. */
  public static Path recording(String name) {
    Path file = Path.of(System.getProperty("sorami.recordings")).resolve(name);
    assumeTrue(Files.exists(file), "the recording " + name + " is absent");
    return file;
  }

  public static List<CSVRecord> table(Path file) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }
}
