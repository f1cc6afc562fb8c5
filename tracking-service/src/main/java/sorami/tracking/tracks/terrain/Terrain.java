package sorami.tracking.tracks.terrain;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executors;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import sorami.core.geo.LatLon;
import sorami.tracking.support.geo.TileSource;
import sorami.tracking.support.threads.Worker;

/** Reads GSI elevation tiles ({@code dem_png}). It never waits: a tile is unknown until loaded. */
@Singleton
public class Terrain {
  /** GSI's nationwide 10 m model ends at 14. Coarser tiles serve where a folder has only those. */
  private static final int FINEST_ZOOM = 14;

  private static final int COARSEST_ZOOM = 9;
  private static final int SIZE = 256;
  private static final int NO_DATA = 1 << 23;
  private static final Tile ABSENT = new Tile(new int[0]);

  private record Key(TileSource source, int zoom, int x, int y) {}

  private static final class Tile {
    final int[] pixels;

    Tile(int[] pixels) {
      this.pixels = pixels;
    }
  }

  /** Absent tiles are asked for again after a while: the server may have been out of reach. */
  private final AsyncLoadingCache<Key, Tile> tiles =
      Caffeine.newBuilder()
          .maximumWeight(16 << 20)
          .weigher((Key key, Tile tile) -> 100 + tile.pixels.length)
          .refreshAfterWrite(Duration.ofMinutes(10))
          .executor(Executors.newFixedThreadPool(2, Worker.daemons("terrain")))
          .buildAsync(Terrain::load);

  /** Empty with no tiles, over the sea, and while the tile loads. */
  public OptionalDouble groundMslM(Optional<TileSource> source, LatLon at) {
    for (int zoom = FINEST_ZOOM;
        source.isPresent() && zoom >= COARSEST_ZOOM && Math.abs(at.lat()) < 85;
        zoom--) {
      double world = (double) SIZE * (1 << zoom);
      int x = (int) ((at.lon() + 180) / 360 * world);
      int y =
          (int)
              ((0.5
                      - Math.log(Math.tan(Math.PI / 4 + Math.toRadians(at.lat()) / 2))
                          / (2 * Math.PI))
                  * world);
      Tile tile = tiles.get(new Key(source.get(), zoom, x / SIZE, y / SIZE)).getNow(null);
      if (tile == null) {
        break;
      }
      if (tile.pixels.length > 0) {
        // 24 bits of two's complement, in centimetres.
        int value = tile.pixels[y % SIZE * SIZE + x % SIZE] & 0xFF_FFFF;
        return value == NO_DATA
            ? OptionalDouble.empty()
            : OptionalDouble.of(((value << 8) >> 8) / 100.0);
      }
    }
    return OptionalDouble.empty();
  }

  private static Tile load(Key key) {
    try {
      BufferedImage image =
          ImageIO.read(
              new MemoryCacheImageInputStream(
                  new ByteArrayInputStream(key.source().read(key.zoom(), key.x(), key.y()))));
      return image == null || image.getWidth() != SIZE || image.getHeight() != SIZE
          ? ABSENT
          : new Tile(image.getRGB(0, 0, SIZE, SIZE, null, 0, SIZE));
    } catch (IOException e) {
      return ABSENT;
    }
  }
}
