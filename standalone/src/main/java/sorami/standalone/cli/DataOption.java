package sorami.standalone.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sorami.standalone.data.Install;
import sorami.standalone.data.Mode;

/** Where an instance keeps its data. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data directory. Default: data/demo for demo and token, otherwise data/up.")
  @Nullable Path data;

  Path path(Mode mode) {
    Path home =
        Optional.ofNullable(System.getenv("SORAMI_DATA_HOME"))
            .map(Path::of)
            .orElse(Install.home().resolve("data"));
    return requireNonNullElse(data, home.resolve(mode.label())).toAbsolutePath().normalize();
  }
}
