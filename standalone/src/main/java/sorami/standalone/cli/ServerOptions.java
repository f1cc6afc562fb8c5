package sorami.standalone.cli;

import java.io.IOException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sorami.standalone.data.Mode;
import sorami.standalone.platform.Platform;

/** What {@code demo} and {@code up} share. */
final class ServerOptions {
  @Option(
      names = "--port",
      defaultValue = "8080",
      description = "Of the dashboard and the API. Default: ${DEFAULT-VALUE}.")
  int port;

  @Mixin DataOption data;

  Platform open(Mode mode) throws IOException {
    return Platform.open(data.path(mode), mode, port, System.out::println);
  }
}
