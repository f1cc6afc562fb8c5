package sorami.edge.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sorami.core.text.Encodings;
import sorami.edge.bridge.feed.Follower;
import sorami.edge.bridge.feed.Server;
import sorami.edge.bridge.outputs.ClientTls;
import sorami.edge.bridge.outputs.Output;
import sorami.edge.bridge.outputs.Outputs;
import sorami.edge.bridge.picture.Board;
import sorami.edge.bridge.picture.OwnAircraft;
import sorami.edge.station.QuietMessages;

/** {@code sorami bridge}. */
@Command(
    name = "bridge",
    description = "Follow the live feed as one viewer, and write it in other systems' formats.")
public final class BridgeCommand implements Callable<Integer> {
  private static final int MOST_OUTPUTS = 16;
  private static final long REMINDER_S = 15;

  /** Long enough for every output to remove its markers. */
  private static final long FAREWELL_MS = 500;

  /** What TAK servers give their certificates unless told otherwise. */
  private static final String TAK_PASSWORD = "atakatak";

  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "The dashboard's address. Default: the one in the credentials file.")
  @Nullable String server;

  @Option(
      names = "--credentials",
      paramLabel = "FILE",
      description =
          "A program's file from the Users page. Default: the bearer token in SORAMI_TOKEN.")
  @Nullable Path credentials;

  @Option(
      names = "--server-ca",
      paramLabel = "FILE",
      description = "A PEM authority to trust the server by, beside the credentials file's.")
  @Nullable Path serverAuthority;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FORMAT=WHERE",
      description =
          "May be repeated. FORMAT is one such as cot, sbs or gdl90. WHERE is "
              + Output.FORMS
              + ".")
  List<Output> outputs;

  @Option(
      names = "--bbox",
      defaultValue = "",
      paramLabel = "W,S,E,N",
      description = "Only the tracks in this box.")
  String bbox;

  @Option(
      names = "--leave-out",
      paramLabel = "AIRCRAFT",
      description =
          "For sbs and gdl90: the pilot's own aircraft, by name, registration mark, call sign or transmitter. May be repeated.")
  List<String> leftOut = new ArrayList<>();

  @Option(
      names = "--leave-out-own",
      description = "For sbs and gdl90: leave out all of the organisation's own aircraft.")
  boolean leavesOutOwn;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "For tls: the client certificate and key, as PKCS #12.")
  @Nullable Path certificate;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      description =
          "Its first line opens the PKCS #12 files. Default: the variable SORAMI_TLS_PASSWORD, or TAK's usual one.")
  @Nullable Path passwordFile;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description =
          "The authority to trust that server by, as PEM or PKCS #12. Default: those in --tls-cert, and the public ones.")
  @Nullable Path authority;

  @Option(
      names = "--tls-name",
      paramLabel = "NAME",
      description = "The name in that server's certificate, if it is not HOST.")
  @Nullable String tlsName;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (outputs.size() > MOST_OUTPUTS) {
      throw new IOException("a bridge may have at most " + MOST_OUTPUTS + " outputs");
    }
    if ((certificate != null || authority != null)
        && outputs.stream().noneMatch(output -> output.way() == Output.Way.TLS)) {
      throw new IOException("certificates are given, but no output uses TLS; write tls:HOST:PORT");
    }
    Consumer<String> say = System.err::println;
    Server source =
        new Server(
            server,
            credentials,
            requireNonNullElse(System.getenv("SORAMI_TOKEN"), "").strip(),
            serverAuthority);
    Board board = new Board(() -> System.nanoTime() / 1_000_000);
    OwnAircraft own = new OwnAircraft(leftOut, leavesOutOwn);
    Outputs running =
        new Outputs(
            board,
            own,
            ClientTls.read(certificate, authority, password().toCharArray(), tlsName),
            say);
    for (Output output : outputs) {
      running.start(output);
    }
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  board.close();
                  LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(FAREWELL_MS));
                }));
    CompletableFuture.delayedExecutor(REMINDER_S, TimeUnit.SECONDS)
        .execute(
            () -> {
              own.unmet(board.picture())
                  .forEach(
                      name ->
                          say.accept(
                              "--leave-out '"
                                  + name
                                  + "' has matched nothing so far. It is not flying, or this account knows it by another name; a name counts only in the account's own fleet"));
            });
    Consumer<String> quiet = new QuietMessages(say);
    new Follower(
            source,
            bbox,
            board,
            message -> {
              if (!board.isClosed()) {
                quiet.accept(message);
              }
            })
        .run();
    return 0;
  }

  private String password() throws IOException {
    return passwordFile == null
        ? requireNonNullElse(System.getenv("SORAMI_TLS_PASSWORD"), TAK_PASSWORD)
        : Encodings.decode(Server.bytes(passwordFile)).lines().findFirst().orElse("");
  }
}
