package sorami.maps.download;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.maps.Shelf;
import sorami.maps.TileServer;
import sorami.maps.store.TileSet;
import sorami.maps.tiles.Bounds;

class DownloadTest {
  /** Within tile 14/14607/6340, and so in one tile of each coarser zoom. */
  private static final List<Bounds> OFFICE = List.of(new Bounds(140.956, 37.641, 140.958, 37.643));

  private final List<Duration> waits = new ArrayList<>();
  private TileServer server;
  @TempDir Path folder;
  private Shelf shelf;

  @BeforeEach
  void open() throws Exception {
    shelf = new Shelf(folder);
    server = new TileServer(120);
  }

  @AfterEach
  void close() throws Exception {
    shelf.close();
    server.close();
  }

  private TileSet.Progress download(List<Bounds> boxes) throws Exception {
    AreaPlan plan = AreaPlan.of("市役所", boxes, server.url(), 12);
    plan.begin(shelf.store);
    new Download(shelf.store, waits::add).run(plan.ground().id(), set -> true);
    return shelf.store.set(plan.ground().id()).orElseThrow().progress();
  }

  @Test
  void eachTileIsAskedForOnceAfterAPauseAndByName() throws Exception {
    server.status = path -> path.contains("/13/") ? 404 : 200;
    assertThat(download(OFFICE))
        .matches(
            done -> done.state() == TileSet.State.READY && done.held() == 7 && done.wanted() == 7);
    download(OFFICE);

    assertThat(server.asked)
        .hasSize(7)
        .startsWith("/xyz/dem_png/8/228/99.png")
        .endsWith("/xyz/dem_png/14/14607/6340.png");
    assertThat(waits).hasSize(7).containsOnly(Duration.ofMillis(100));
    assertThat(server.agents).containsExactly("Sorami");
  }

  @Test
  void tilesThatTheServerLackedAreCountedAndCanBeAskedForAgain() throws Exception {
    server.status = path -> path.matches(".*/1[34]/.*") ? 404 : 200;
    assertThat(download(OFFICE).absent()).isEqualTo(2);
    server.status = path -> 200;
    server.asked.clear();
    shelf.store.askAgain(AreaPlan.of("", OFFICE, server.url(), 12).ground().id());
    assertThat(download(OFFICE))
        .matches(
            done -> done.state() == TileSet.State.READY && done.absent() == 0 && done.held() == 7);
    download(List.of(new Bounds(140.957, 37.642, 140.9575, 37.6425)));
    assertThat(server.asked).as("and an area within it needs none").hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"503, UNREACHABLE, 5", "403, REFUSED, 1", "299, REFUSED, 1"})
  void itStopsAtAFaultAndLaterGoesOnFromThere(int status, TileSet.State state, int attempts)
      throws Exception {
    server.status = path -> path.contains("/11/") ? status : 200;
    assertThat(download(OFFICE))
        .matches(stopped -> stopped.state() == state && stopped.held() == 3);
    assertThat(server.asked).hasSize(3 + attempts);
    assertThat(shelf.terrain().patient().under(new LatLon(37.642, 140.957)))
        .hasValueSatisfying(ground -> assertThat(ground.mslM()).isEqualTo(120));

    server.status = path -> 200;
    server.asked.clear();
    assertThat(download(OFFICE).state()).isEqualTo(TileSet.State.READY);
    assertThat(server.asked).hasSize(4);
  }

  @Test
  void itWaitsAsLongAsTheServerAsks() throws Exception {
    server.status = path -> server.asked.size() == 2 ? 429 : 200;
    assertThat(download(OFFICE).state()).isEqualTo(TileSet.State.READY);
    assertThat(waits.get(2)).isEqualTo(Duration.ofSeconds(30));
  }

  @Test
  void aServerWithNoTileAtAllDoesNotMakeAnAreaReady() throws Exception {
    server.status = path -> 404;
    assertThat(download(OFFICE).state()).isEqualTo(TileSet.State.NO_TILES);
    server.status = path -> 200;
    assertThat(download(OFFICE).bytes()).isPositive();
  }

  @Test
  void theFileIsCarriedOnlyWhenItIsWhole(@TempDir Path elsewhere) throws Exception {
    download(OFFICE);
    try (Shelf offline = new Shelf(elsewhere)) {
      assertThatThrownBy(() -> offline.load(folder.resolve("shelf.area")))
          .hasMessageContaining("not finished");
      new Download(shelf.store, waits::add).run(shelf.store.sets().get(0).id(), set -> true);
      server.close();
      assertThat(offline.load(folder.resolve("shelf.area"))).isEqualTo(shelf.store.sets());
      assertThat(offline.terrain().patient().under(new LatLon(37.642, 140.957)))
          .hasValueSatisfying(ground -> assertThat(ground.isSure()).isTrue());
    }
  }

  @Test
  void aLargeAreaGetsACoarserMapAndAVastOneIsRefused() throws Exception {
    assertThat(AreaPlan.of("", OFFICE, server.url(), null).map().maxZoom()).isEqualTo(16);
    assertThat(
            AreaPlan.of("", List.of(new Bounds(139.1, 36.8, 141.1, 38)), server.url(), null)
                .map()
                .maxZoom())
        .isEqualTo(15);
    assertThatThrownBy(
            () -> AreaPlan.of("", List.of(new Bounds(-180, -90, 180, 90)), server.url(), null))
        .hasMessageContaining("too many tiles");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://tile.openstreetmap.org",
        "https://a.tile.OpenStreetMap.jp:443/x",
        "http://tile.osm.org./"
      })
  void noPlanIsMadeForOpenStreetMap(String address) {
    assertThatThrownBy(() -> AreaPlan.of("", OFFICE, address, null))
        .hasMessageContaining("bulk downloads");
  }
}
