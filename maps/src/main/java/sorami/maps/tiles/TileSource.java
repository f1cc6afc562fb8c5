package sorami.maps.tiles;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** A folder of map tiles on the server, or the address of a tile server. */
public record TileSource(String template) {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();

  /** The server answered, but with no tile. */
  public static final class RefusedException extends IOException {
    private static final long serialVersionUID = 1;

    /** 200 if what came was no picture. */
    public final int status;

    /** How long it asked to be left alone. */
    public final Duration retryAfter;

    RefusedException(int status, Duration retryAfter) {
      super(status == 200 ? "the answer is no picture" : "the tile server answered " + status);
      this.status = status;
      this.retryAfter = retryAfter;
    }
  }

  /** Without <code>{z}</code> in it, the usual <code>/{z}/{x}/{y}.png</code> is added. */
  public static Optional<TileSource> of(String text) {
    return Optional.of(text.strip())
        .filter(given -> !given.isEmpty())
        .map(given -> given.contains("{z}") ? given : given.replaceFirst("/*$", "/{z}/{x}/{y}.png"))
        .map(TileSource::new);
  }

  public boolean isValid() {
    return template.contains("{x}")
        && template.contains("{y}")
        && (isRemote()
            ? at(new TileId(0, 0, 0)).matches("https?://[\\w.-]+(:\\d{1,5})?/[\\w./~%?&=+@,:-]*")
            : template.matches("/.*\\.(png|jpe?g|webp)"));
  }

  public boolean isRemote() {
    return !template.startsWith("/");
  }

  /** Waits for the tile. Empty if there is none; throws if that could not be found out. */
  public Optional<byte[]> read(TileId id) throws IOException {
    Optional<byte[]> tile = isRemote() ? fetch(id) : open(id);
    if (tile.isPresent() && Pictures.mediaType(tile.get()).isEmpty()) {
      throw new RefusedException(200, Duration.ZERO);
    }
    return tile;
  }

  private Optional<byte[]> open(TileId id) throws IOException {
    try (InputStream file = Files.newInputStream(Path.of(at(id)))) {
      return Optional.of(file.readNBytes(Pictures.MOST_BYTES));
    } catch (NoSuchFileException absent) {
      return Optional.empty();
    }
  }

  private Optional<byte[]> fetch(TileId id) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    HttpResponse<Void> response =
        send(
            id,
            part ->
                part.filter(bytes -> body.size() <= Pictures.MOST_BYTES)
                    .ifPresent(body::writeBytes));
    int status = response.statusCode();
    if (status == 404 || status == 204) {
      return Optional.empty();
    }
    if (status != 200 || body.size() > Pictures.MOST_BYTES) {
      throw new RefusedException(
          status,
          Duration.ofSeconds(
              response
                  .headers()
                  .firstValue("Retry-After")
                  .map(text -> text.matches("[0-9]{1,6}") ? Long.parseLong(text) : 60)
                  .orElse(0L)));
    }
    return Optional.of(body.toByteArray());
  }

  /** The client's own time-out ends with the headers, and this one covers the body too. */
  private HttpResponse<Void> send(TileId id, Consumer<Optional<byte[]>> body) throws IOException {
    CompletableFuture<HttpResponse<Void>> answer;
    try {
      answer =
          CLIENT.sendAsync(
              HttpRequest.newBuilder(URI.create(at(id))).header("User-Agent", "Sorami").build(),
              HttpResponse.BodyHandlers.ofByteArrayConsumer(body));
    } catch (IllegalArgumentException e) {
      throw new IOException("the tiles' address is not valid", e);
    }
    try {
      return answer.get(2 * TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException("the tile server cannot be reached", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      answer.cancel(true);
    }
  }

  private String at(TileId id) {
    return template
        .replace("{z}", Integer.toString(id.zoom()))
        .replace("{x}", Integer.toString(id.x()))
        .replace("{y}", Integer.toString(id.y()));
  }
}
