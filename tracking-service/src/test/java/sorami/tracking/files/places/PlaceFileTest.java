package sorami.tracking.files.places;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.tracking.Recordings;
import sorami.tracking.registry.gazetteer.NamedPlace;
import sorami.tracking.registry.gazetteer.PlaceLists;
import sorami.tracking.registry.gazetteer.PlaceSearch;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.Shapes;

class PlaceFileTest {
  private static final Charset SHIFT_JIS = Charset.forName("windows-31j");
  private static final double[] CLOCKWISE = {140, 37, 140, 38, 141, 38, 141, 37, 140, 37};
  private static final double[] LAKE = {
    140.4, 37.4, 140.6, 37.4, 140.6, 37.6, 140.4, 37.6, 140.4, 37.4
  };
  private static final double[] ISLAND = {142, 37, 142, 37.1, 142.1, 37.1, 142.1, 37, 142, 37};

  private static PlaceFile read(String text) {
    return PlaceFile.read(text.replace('\'', '"').getBytes(UTF_8));
  }

  private static void assertRefused(byte[] file, ErrorCode code) {
    assertThatThrownBy(() -> PlaceFile.read(file))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(code));
  }

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, SHIFT_JIS)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** One polygon record, by ESRI's technical description. */
  private static byte[] shp(double[]... rings) {
    ByteBuffer shape =
        ByteBuffer.allocate(1000)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(5)
            .position(36)
            .putInt(rings.length)
            .putInt(5 * rings.length);
    IntStream.range(0, rings.length).forEach(part -> shape.putInt(5 * part));
    Stream.of(rings).flatMapToDouble(Arrays::stream).forEach(shape::putDouble);
    int length = shape.position();
    return ByteBuffer.allocate(108 + length)
        .putInt(9994)
        .putInt(24, 54 + length / 2)
        .position(100)
        .putInt(1)
        .putInt(length / 2)
        .put(shape.flip())
        .array();
  }

  private static byte[] dbf(String field, byte[] value) {
    return ByteBuffer.allocate(66 + value.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 3)
        .putInt(4, 1)
        .putShort(8, (short) 65)
        .putShort(10, (short) (1 + value.length))
        .put(32, field.getBytes(SHIFT_JIS))
        .put(43, (byte) 'C')
        .put(48, (byte) value.length)
        .put(64, "\r ".getBytes(UTF_8))
        .put(66, value)
        .array();
  }

  @ParameterizedTest
  @CsvSource({"windows-31j, ','", "UTF-8, ;", "UTF-16, '\t'"})
  void aMunicipalListAsExcelSavesIt(String encoding, String separator) {
    String list =
        """
        指定避難所一覧,,,
        ,,,
        NO,名称,緯度（世界測地系）, 経度 ,住所
        1,"髙平小学校
        体育館",３７．６５,140.98,原町区
        2,未測量の公園,,,
        3,逆の集会所,140.9,37.6
        4,度分秒の広場,37度30分,140度45分36秒
        5,ゼロ,0,0
        ,,,
        """;
    PlaceFile file =
        PlaceFile.read(
            list.replace(",", separator).replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
    assertThat(file.places())
        .extracting(
            place -> place.name,
            place -> place.detail,
            place -> Rounding.degrees(place.at.lat()),
            place -> Rounding.degrees(place.at.lon()))
        .containsExactly(
            tuple("髙平小学校 体育館", "原町区", 37.65, 140.98),
            tuple("逆の集会所", "", 37.6, 140.9),
            tuple("度分秒の広場", "", 37.5, 140.76));
    assertThat(file.skipped()).containsExactly(5L, 8L);
  }

  @Test
  void theRealOfficesLieInTheRealBoundaries() throws IOException {
    List<NamedPlace> offices =
        PlaceFile.read(Files.readAllBytes(Recordings.path("interop/map/localgovjp-utf8.csv")))
            .places();
    List<NamedPlace> areas =
        PlaceFile.read(
                Files.readAllBytes(Recordings.path("interop/map/municipalities-2021.topojson")))
            .places();
    assertThat(offices)
        .hasSize(1916)
        .filteredOn(office -> office.name.equals("南相馬市"))
        .singleElement()
        .matches(office -> office.at.distanceM(new LatLon(37.64222, 140.95722)) < 2);
    // The 1,906 shapes, and the prefectures and designated cities that they make up.
    assertThat(areas)
        .hasSize(1906 + 47 + 20)
        .extracting(area -> area.name)
        .contains("福島県", "札幌市", "札幌市中央区");
    assertThat(NamedPlace.encode(areas).length)
        .as("a city can store them")
        .isLessThan(PlaceLists.MOST_OWN_MB << 20);
    assertThat(
            offices.stream()
                .filter(
                    office ->
                        areas.stream()
                            .anyMatch(
                                area ->
                                    area.name.equals(office.name.replace(" ", ""))
                                        && area.detail.startsWith(office.detail)
                                        && area.shape().contains(Shapes.of(office.at)))))
        .hasSizeGreaterThanOrEqualTo(1891);
  }

  @ParameterizedTest
  @ValueSource(strings = {"市区町村名,避難場所名称,緯度,経度", "地方公共団体名称,避難所_名称,避難所_緯度,避難所_経度"})
  void aHeadingMayNameItsSubjectFirst(String headings) {
    assertThat(PlaceFile.read((headings + "\n南相馬市,雲雀ヶ原,37.62,140.95").getBytes(UTF_8)).places())
        .singleElement()
        .matches(place -> place.name.equals("雲雀ヶ原") && place.at.equals(new LatLon(37.62, 140.95)));
  }

  @Test
  void aBoundaryIsFoundByItsTownsReading() {
    String file =
        """
      {"type": "Feature", "properties": {"N03_001": "福島県", "N03_004": "南相馬市"}, "geometry": {"type": "Polygon",
       "coordinates": [[[140.7, 37.6], [140.8, 37.6], [140.8, 37.7], [140.7, 37.6]]]}}""";
    NamedPlace city = PlaceFile.read(file.getBytes(UTF_8)).places().get(0);
    assertThat(new PlaceSearch("みなみそうま").match(city)).isEqualTo(PlaceSearch.Match.IN_WHOLE);
    assertThat(new PlaceSearch("飯館村").match(NamedPlace.point("飯舘村", "", "", city.at)))
        .isEqualTo(PlaceSearch.Match.EXACT);
  }

  @Test
  void geoJsonJoinsTheIslandsOfOneNameAndPassesOverWhatHasNone() {
    String square =
        "{'type': 'Feature', 'properties': %s, 'geometry': {'type': 'Polygon', 'coordinates': [[[%d,37,0],[%2$d,38,0],[%2$d.5,38,0],[%2$d.5,37,0],[%2$d,37,0]]]}}";
    String town = "{'N03_001': '宮城県', 'N03_003': '牡鹿郡', 'N03_004': '女川町'}";
    PlaceFile file =
        read(
            "\uFEFF{'features': [%s, %s, %s, {'properties': {'Name': '港'}, 'geometry': {'type': 'Point', 'coordinates': [141.4, 38.4]}}, {'geometry': null}], 'type': 'FeatureCollection'}"
                .formatted(
                    square.formatted(town, 140),
                    square.formatted(town, 141),
                    square.formatted("null", 142)));
    assertThat(file.places()).extracting(place -> place.name).containsExactly("港", "女川町");
    assertThat(file.places().get(1).shape().getArea()).isEqualTo(1);
    assertThat(file.skipped()).containsExactly(3L, 5L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-31j", "UTF-8"})
  void aZippedShapefileKeepsItsHolesAndIslands(String encoding) throws IOException {
    NamedPlace town =
        PlaceFile.read(
                zip(
                    Map.of(
                        "境界/町.SHP",
                        shp(CLOCKWISE, ISLAND, LAKE),
                        "境界/町.dbf",
                        dbf("名称", "猪苗代町  ".getBytes(Charset.forName(encoding))),
                        "__MACOSX/._町.shp",
                        new byte[3])))
            .places()
            .get(0);
    assertThat(town.name).isEqualTo("猪苗代町");
    assertThat(town.shape().getArea()).isCloseTo(1 - 0.04 + 0.01, within(1e-9));
  }

  @Test
  void whatCannotBeUsedIsRefusedWithItsCause() throws IOException {
    byte[] table = dbf("NAME", "a".getBytes(UTF_8));
    assertRefused(shp(CLOCKWISE), ErrorCode.SHAPEFILE_INCOMPLETE);
    assertRefused(zip(Map.of("a.shp", shp(CLOCKWISE))), ErrorCode.SHAPEFILE_INCOMPLETE);
    assertRefused(
        zip(Map.of("a.shp", Arrays.copyOf(shp(CLOCKWISE), 150), "a.dbf", table)),
        ErrorCode.SHAPEFILE_INCOMPLETE);
    assertRefused(
        zip(
            Map.of(
                "a.shp",
                shp(CLOCKWISE),
                "a.dbf",
                table,
                "a.prj",
                "GEOGCS[\"GCS_Tokyo\"]".getBytes(UTF_8))),
        ErrorCode.NOT_IN_DEGREES);
    assertRefused(
        zip(
            Map.of(
                "a.shp",
                shp(Arrays.stream(CLOCKWISE).map(value -> value * 900).toArray()),
                "a.dbf",
                table)),
        ErrorCode.NOT_IN_DEGREES);
    assertRefused(zip(Map.of("xl/workbook.xml", table)), ErrorCode.WORKBOOK);
    assertRefused(zip(Map.of("a.csv", new byte[61 << 20])), ErrorCode.ZIP_TOO_LARGE);
    assertRefused("名称,住所\n役場,本町".getBytes(UTF_8), ErrorCode.PLACE_FORMAT_UNKNOWN);
    assertRefused("名称,緯度,経度\n役場,181234.5,98765.4".getBytes(UTF_8), ErrorCode.NO_PLACES);
    assertRefused("名称,緯度,経度\n\"役場,37,140".getBytes(UTF_8), ErrorCode.UNCLOSED_QUOTE);
    assertRefused(
        "{\"type\": \"Topology\", \"arcs\": [[[1,".getBytes(UTF_8), ErrorCode.JSON_BROKEN);
    assertRefused(
        ("name,lat,lon\n" + "a,37,140\n".repeat(100_001)).getBytes(UTF_8),
        ErrorCode.TOO_MANY_PLACES);
  }
}
