package sorami.maps.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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
import sorami.maps.ground.Ground;
import sorami.maps.ground.GsiTile;
import sorami.maps.ground.Terrain;
import sorami.maps.store.TileSet;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.TileId;

class MapFilesTest {
  @TempDir Path folder;
  private Shelf shelf;

  @BeforeEach
  void open() throws Exception {
    shelf = new Shelf(folder);
  }

  @AfterEach
  void close() throws Exception {
    shelf.close();
  }

  private Optional<Ground> ground(double lat, double lon) throws Exception {
    return shelf.terrain().patient().under(new LatLon(lat, lon));
  }

  private void assertRefused(String name, byte[] file, MapException.Fault fault) throws Exception {
    Path path = Files.write(folder.resolve(name), file);
    assertThatThrownBy(() -> shelf.load(path))
        .isInstanceOfSatisfying(MapException.class, e -> assertThat(e.fault()).isEqualTo(fault));
    assertThat(shelf.store.sets()).isEmpty();
  }

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, Charset.forName("windows-31j"))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] hgt(IntBinaryOperator heightM) {
    ByteBuffer cells = ByteBuffer.allocate(2 * 1201 * 1201);
    IntStream.range(0, 1201 * 1201)
        .forEach(i -> cells.putShort((short) heightM.applyAsInt(i % 1201, i / 1201)));
    return cells.array();
  }

  private static byte[] varints(long... numbers) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (long number : numbers) {
      for (; number >= 128; number >>= 7) {
        bytes.write((int) number | 128);
      }
      bytes.write((int) number);
    }
    return bytes.toByteArray();
  }

  /** With one leaf directory. The IDs are those that the format's own JavaScript gives. */
  private static byte[] pmTiles(int tileType) {
    byte[] leaf =
        varints(
            3,
            19_078_479L,
            4_698_300_848L - 19_078_479L,
            75_172_813_582L - 4_698_300_848L,
            1,
            2,
            1,
            5,
            5,
            5,
            1,
            0,
            1);
    ByteBuffer file =
        ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN).put("PMTiles\3".getBytes(UTF_8));
    file.position(127);
    int header = 8;
    for (byte[] part :
        List.of(
            varints(1, 19_078_479L, 0, leaf.length, 1),
            "{\"attribution\": \"<a href='x'>&copy; 試験</a>\"}".getBytes(UTF_8),
            leaf,
            "?PNG1?PNG2".getBytes(UTF_8))) {
      file.putLong(header, file.position()).putLong(header + 8, part.length).put(part);
      header += 16;
    }
    return Arrays.copyOf(
        file.put(97, (byte) 1).put(98, (byte) 1).put(99, (byte) tileType).array(), file.position());
  }

  @ParameterizedTest
  @CsvSource({
    "stamen-toner-z3.pmtiles, 85, 3, 3742, e07c58e8f3b9f487",
    "plain_1.mbtiles, 285, 4, 999, f97495b69816e3f9"
  })
  void theMapSamples(String name, int tiles, int maxZoom, int bytes, String sha256)
      throws Exception {
    TileSet set = shelf.load(Shelf.sample("map/" + name)).get(0);
    assertThat(set.progress().held()).isEqualTo(tiles);
    assertThat(List.of(set.minZoom(), set.maxZoom())).containsExactly(0, maxZoom);
    byte[] tile = shelf.store.tile(set.id(), new TileId(3, 7, 3)).orElseThrow();
    assertThat(tile).hasSize(bytes);
    assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(tile)))
        .startsWith(sha256);

    assertThat(shelf.load(Shelf.sample("map/" + name))).containsExactly(set);
    assertThat(shelf.store.sets()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "N44W072.hgt, 44, -72, 340.9, 341.1",
    "N44W072.hgt, 44.1756325, -71.5965699, 801, 814",
    "N44W072.hgt, 44.270833, -71.303333, 1907.5, 1908.1",
    "fuji-srtm30.tif, 35.3625, 138.729167, 3663.5, 3664.1",
    "dem_png, 42.72079, 142.68219, 1943.9, 1944.3"
  })
  void theTerrainSamples(String name, double lat, double lon, double leastM, double mostM)
      throws Exception {
    shelf.load(Shelf.sample("terrain/" + name));
    assertThat(ground(lat, lon).orElseThrow().mslM()).isBetween(leastM, mostM);
    assertThat(ground(lat - 3, lon)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "lzw-predictor",
        "tiled",
        "big-endian",
        "float-differences",
        "double-predictor",
        "float-predictor",
        "double",
        "decimetres",
        "feet"
      })
  void aGeoTiffGivesTheSameGroundHoweverGdalSavedIt(String name) throws Exception {
    shelf.load(Path.of("src/test/resources/geotiff", name + ".tif"));
    assertThat(ground(37.0195, 140.0005)).isEmpty();
    Terrain terrain = shelf.terrain();
    for (int cell = 1; cell < 40 * 20; cell++) {
      int column = cell % 40;
      int row = cell / 40;
      assertThat(
              terrain
                  .patient()
                  .under(new LatLon(37.0195 - row * 0.001, 140.0005 + column * 0.001))
                  .orElseThrow()
                  .mslM())
          .isCloseTo(3 * column + 50 * row - 20, within(0.6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zstd.tif", "bigtiff.tif", "big-endian-predictor.tif"})
  void aKindOfTiffThatIsNotReadIsNamed(String name) throws Exception {
    assertRefused(
        name,
        Files.readAllBytes(Path.of("src/test/resources/geotiff", name)),
        MapException.Fault.KIND_OF_TIFF);
  }

  @Test
  void gsisPictureAgreesWithItsTextInEveryCell() throws Exception {
    float[] heightsM =
        GsiTile.heightsM(Files.readAllBytes(Shelf.sample("terrain/dem_png/8/229/94.png")));
    String[] cells =
        Files.readString(Shelf.sample("terrain/gsi-dem-8-229-94.expected.txt"))
            .strip()
            .split("[,\\s]+", -1);
    assertThat(cells).hasSameSizeAs(heightsM).filteredOn("e"::equals).hasSize(12_527);
    assertThat(IntStream.range(0, cells.length))
        .allMatch(
            i ->
                cells[i].equals("e")
                    ? Float.isNaN(heightsM[i])
                    : Math.abs(heightsM[i] - Double.parseDouble(cells[i])) < 0.0102);
  }

  @Test
  void pmTilesWithLeavesRunsAndFineZooms() throws Exception {
    TileSet set = shelf.load(Files.write(folder.resolve("町.pmtiles"), pmTiles(2))).get(0);
    assertThat(set.credit()).isEqualTo("© 試験");
    assertThat(
            shelf.store.held(set.id()).stream()
                .collect(Collectors.toMap(id -> id, id -> text(set, id))))
        .isEqualTo(
            Map.of(
                new TileId(12, 3423, 1763),
                "?PNG1",
                new TileId(16, 58_428, 25_361),
                "?PNG2",
                new TileId(16, 58_428, 25_362),
                "?PNG2",
                new TileId(18, 233_715, 101_446),
                "?PNG1"));
  }

  private String text(TileSet set, TileId id) {
    try {
      return new String(shelf.store.tile(set.id(), id).orElseThrow(), UTF_8);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void anHgtFileAsItIsDownloadedAndAVoidInIt() throws Exception {
    byte[] slope = hgt((column, row) -> column == 600 && row == 600 ? -32_768 : column + 2 * row);
    shelf.load(
        Files.write(
            folder.resolve("download (1).zip"),
            zip(Map.of("地形/s34e151.SRTMGL3.HGT", slope, "__MACOSX/._s34e151.hgt", new byte[9]))));
    assertThat(ground(-33.25, 151.75).orElseThrow().mslM()).isCloseTo(900 + 2 * 300, within(0.1));
    assertThat(ground(-33.2499, 151.7499).orElseThrow().mslM()).isCloseTo(1499.64, within(0.1));
    assertThat(ground(-33.5, 151.5)).isEmpty();
  }

  @Test
  void whatCannotBeUsedIsRefusedWholeWithItsCause() throws Exception {
    byte[] level = hgt((column, row) -> 5);
    assertRefused("ground.hgt", level, MapException.Fault.HGT_NAME);
    assertRefused("N37E140.hgt", Arrays.copyOf(level, 99_999), MapException.Fault.DAMAGED);
    assertRefused(
        "two.zip",
        zip(Map.of("N37E140.hgt", level, "N38E140.hgt", new byte[7])),
        MapException.Fault.DAMAGED);
    assertRefused("notes.txt", "text".getBytes(UTF_8), MapException.Fault.UNKNOWN_FORMAT);
    assertRefused("empty.pmtiles", new byte[0], MapException.Fault.UNKNOWN_FORMAT);
    assertRefused("vector.pmtiles", pmTiles(1), MapException.Fault.VECTOR);
    assertRefused(
        "pale.zip",
        zip(Map.of("9/456/198.png", TileServer.png((column, row) -> 0xE8DCC0))),
        MapException.Fault.NOT_HEIGHTS);
    byte[] whole = pmTiles(2);
    for (int length = 8; length < whole.length; length += 7) {
      assertRefused("cut.pmtiles", Arrays.copyOf(whole, length), MapException.Fault.DAMAGED);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"map/plain_1.mbtiles", "map/stamen-toner-z3.pmtiles", "terrain/fuji-srtm30.tif"})
  void aSampleCutShortIsRefused(String name) throws Exception {
    byte[] whole = Files.readAllBytes(Shelf.sample(name));
    assertRefused("half", Arrays.copyOf(whole, whole.length / 2), MapException.Fault.DAMAGED);
  }
}
