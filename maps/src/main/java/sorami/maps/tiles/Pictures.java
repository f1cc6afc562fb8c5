package sorami.maps.tiles;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Optional;

/** Tells the kinds of picture that a tile may be. */
public final class Pictures {
  public static final int MOST_BYTES = 2 << 20;

  private Pictures() {}

  /** Empty for anything else, such as the page of a hotel's Wi-Fi. */
  public static Optional<String> mediaType(byte[] tile) {
    String start = new String(tile, 0, Math.min(tile.length, 12), ISO_8859_1);
    if (start.startsWith("PNG", 1)) {
      return Optional.of("image/png");
    }
    if (start.startsWith("\u00FF\u00D8")) {
      return Optional.of("image/jpeg");
    }
    return start.startsWith("WEBP", 8) ? Optional.of("image/webp") : Optional.empty();
  }
}
