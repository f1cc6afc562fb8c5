package sorami.maps.ground;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.maps.Shelf;
import sorami.maps.TileServer;
import sorami.maps.tiles.Bounds;
import sorami.maps.tiles.TileId;
import sorami.maps.tiles.TileSource;

class TerrainTest {
  /** In tile 14/14505/6469 by the slippy-map formula. */
  private static final LatLon FUJI = new LatLon(35.3606, 138.7274);

  private final AtomicLong nanos = new AtomicLong();
  private final Terrain terrain = new Terrain(256 << 20, nanos::get);
  @TempDir Path folder;

  private void put(String tile, ToDoubleBiFunction<Integer, Integer> mslM) throws IOException {
    Path file = folder.resolve(tile + ".png");
    Files.createDirectories(file.getParent());
    Files.write(file, TileServer.ground(mslM));
    TileSource source = TileSource.of(folder.toString()).orElseThrow();
    terrain.use(Level.of(source, source::read));
  }

  private Optional<Double> mslM(Terrain of) {
    return of.patient().under(FUJI).map(Ground::mslM);
  }

  @ParameterizedTest
  @CsvSource({"3776, 3776", "-4, -4", "NaN, "})
  void readsGsisCoding(double writtenM, Double expectedM) throws Exception {
    put("14/14505/6469", (column, row) -> writtenM);
    assertThat(mslM(terrain)).isEqualTo(Optional.ofNullable(expectedM));
  }

  @Test
  void aCoarseZoomServesWhereNoFinerHasTheGroundAndOnASlopeIsNotSure() throws Exception {
    put("8/226/101", (column, row) -> 3000.0 + 100 * (column % 2));
    assertThat(terrain.patient().under(FUJI).orElseThrow().isSure()).isFalse();
    put("13/7252/3234", (column, row) -> Double.NaN);
    assertThat(mslM(terrain).orElseThrow()).isBetween(3000.0, 3100.0);
    put("14/14505/6469", (column, row) -> 3776);
    assertThat(terrain.patient().under(FUJI).orElseThrow())
        .matches(ground -> ground.isSure() && ground.mslM() == 3776);
  }

  @Test
  void aVoidBesideAShoreIsTheSeaButNotSurely() throws Exception {
    put("14/14505/6469", (column, row) -> column == 0 ? 1 : Double.NaN);
    assertThat(terrain.patient().under(FUJI).orElseThrow())
        .matches(ground -> !ground.isSure() && ground.mslM() == 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 404, 403, 429, 299})
  void anErrorErasesNoGroundThatIsKnown(int status) throws Exception {
    try (TileServer server = new TileServer(700)) {
      TileSource source = TileSource.of(server.url() + "/dem_png").orElseThrow();
      terrain.use(Level.of(source, source::read));
      assertThat(mslM(terrain)).contains(700.0);
      server.status = path -> status;
      // A third request shows that the answer to the second has been taken.
      while (server.asked.size() < 3) {
        nanos.addAndGet(Duration.ofHours(1).toNanos());
        assertThat(terrain.under(FUJI).map(Ground::mslM)).contains(700.0);
        Thread.sleep(5);
      }
    }
  }

  @Test
  void whatWasFetchedOutlastsARestartWithTheServerGone() throws Exception {
    try (Shelf shelf = new Shelf(folder)) {
      TileSource source;
      try (TileServer server = new TileServer(700)) {
        source = TileSource.of(server.url() + "/dem_png").orElseThrow();
        terrain.use(Level.of(source, new FetchedTiles(source, shelf::open, nanos::get)));
        assertThat(mslM(terrain)).contains(700.0);
      }
      Terrain restarted = new Terrain(1 << 20, nanos::get);
      restarted.use(Level.of(source, new FetchedTiles(source, shelf::open, nanos::get)));
      assertThat(mslM(restarted)).contains(700.0);
    }
  }

  @Test
  void aServerThatHangsHoldsUpNothingLive() throws Exception {
    CountDownLatch never = new CountDownLatch(1);
    put("14/14505/6469", (column, row) -> 3776);
    TileSource stored = TileSource.of(folder.toString()).orElseThrow();
    List<Level> levels =
        new ArrayList<>(
            Level.of(
                new TileSource("http://hangs/{z}/{x}/{y}"),
                id -> {
                  try {
                    never.await();
                  } catch (InterruptedException e) {
                    throw new InterruptedIOException();
                  }
                  return Optional.empty();
                }));
    levels.addAll(Level.of(stored, stored::read));
    terrain.use(levels);
    for (int wait = 0; wait < 3000 && terrain.under(FUJI).isEmpty(); wait++) {
      Thread.sleep(10);
    }
    assertThat(terrain.under(FUJI)).isPresent();
    never.countDown();
  }

  /** 4,300 of the finest tiles are as much as Iwate, and only Hokkaido is larger. */
  @Test
  @Tag("slow")
  void theCacheHoldsAPrefecture() throws Exception {
    Terrain terrain = new Terrain(300_000_000, System::nanoTime);
    byte[] tile = TileServer.ground((column, row) -> 50 + 6.0 * Math.abs(column - 100) + 3 * row);
    AtomicInteger reads = new AtomicInteger();
    terrain.use(
        Level.of(
            new TileSource("/{z}/{x}/{y}"),
            id -> {
              reads.incrementAndGet();
              return Optional.of(tile);
            }));
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < 4300; i++) {
        Bounds middle = new TileId(14, 14_560 + i % 50, 6330 + i / 50).bounds().padded(-500);
        assertThat(terrain.patient().under(new LatLon(middle.south(), middle.west()))).isPresent();
      }
    }
    assertThat(reads).hasValue(4300);
  }
}
