package sorami.tracking.support.geo;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;

/** A folder of map tiles on the server, or the address of a tile server. */
public record TileSource(String template) {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final int MAX_TILE_BYTES = 2 << 20;
  private static final HttpClient CLIENT = HttpClient.newBuilder().connectTimeout(TIMEOUT).build();

  /** Without <code>{z}</code> in it, the usual <code>/{z}/{x}/{y}.png</code> is added. */
  public static Optional<TileSource> of(String text) {
    return Optional.of(text.strip())
        .filter(given -> !given.isEmpty())
        .map(given -> given.contains("{z}") ? given : given.replaceFirst("/*$", "/{z}/{x}/{y}.png"))
        .map(TileSource::new);
  }

  /** Refuses what an admin may not set. Blank text means none. */
  public static void check(String field, String text) {
    Check.optionalText(field, text, 500);
    of(text).ifPresent(source -> check(field, source));
  }

  private static void check(String field, TileSource source) {
    boolean valid =
        source.isRemote()
            ? source.at(0, 0, 0).matches("https?://[\\w.-]+(:\\d{1,5})?/[\\w./~%?&=+@,:-]*")
            : source.template.matches("/.*\\.(png|jpe?g|webp)");
    if (!valid || !source.template.contains("{x}") || !source.template.contains("{y}")) {
      throw ErrorCode.BAD_TILE_SOURCE.refusal(field, "/srv/tiles/{z}/{x}/{y}.png");
    }
  }

  public boolean isRemote() {
    return !template.startsWith("/");
  }

  /** Waits for the tile, and throws if there is none. */
  public byte[] read(int zoom, int x, int y) throws IOException {
    if (!isRemote()) {
      try (InputStream file = Files.newInputStream(Path.of(at(zoom, x, y)))) {
        return file.readNBytes(MAX_TILE_BYTES);
      }
    }
    try {
      HttpResponse<InputStream> response =
          CLIENT.send(
              HttpRequest.newBuilder(URI.create(at(zoom, x, y))).timeout(TIMEOUT).build(),
              HttpResponse.BodyHandlers.ofInputStream());
      try (InputStream body = response.body()) {
        if (response.statusCode() != 200) {
          throw new IOException("the tile server answered " + response.statusCode());
        }
        return body.readNBytes(MAX_TILE_BYTES);
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("the tiles' address is not valid", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private String at(int zoom, int x, int y) {
    return template
        .replace("{z}", Integer.toString(zoom))
        .replace("{x}", Integer.toString(x))
        .replace("{y}", Integer.toString(y));
  }
}
