package sorami.tracking.tracks.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.tracking.support.geo.TileSource;

class TerrainTest {
  /** Fuji's summit is in tile 14/14505/6469 by the slippy-map formula. */
  @ParameterizedTest
  @CsvSource({"377600, 3776", "16776816, -4", "8388608, "})
  @Timeout(60)
  void readsGsisCoding(int pixel, Double expectedM, @TempDir Path folder) throws Exception {
    BufferedImage tile = new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 256 * 256).forEach(i -> tile.setRGB(i % 256, i / 256, pixel));
    ImageIO.write(
        tile,
        "png",
        Files.createDirectories(folder.resolve("14/14505")).resolve("6469.png").toFile());
    Optional<TileSource> source = TileSource.of(folder.toString());
    Terrain terrain = new Terrain();
    OptionalDouble groundM = OptionalDouble.empty();
    for (int wait = 0; groundM.isEmpty() && (expectedM != null || wait < 30); wait++) {
      Thread.sleep(10);
      groundM = terrain.groundMslM(source, new LatLon(35.3606, 138.7274));
    }
    assertThat(groundM)
        .isEqualTo(expectedM == null ? OptionalDouble.empty() : OptionalDouble.of(expectedM));
  }
}
