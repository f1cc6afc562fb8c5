package sorami.tracking.files.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.tracking.files.Mutations;
import sorami.tracking.files.Zips;
import sorami.tracking.registry.zones.Volume;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.input.LeftOut;

/** Whatever a file holds is imported, or named as left out. */
class UntidyZoneFilesTest {
  private final LeftOut.Notes leftOut = new LeftOut.Notes();

  private List<Zone> read(Object file) {
    return ZoneFiles.read(
        file instanceof String text ? text.replace('\'', '"').getBytes(UTF_8) : (byte[]) file,
        "city",
        leftOut);
  }

  private static String area(String name, String more) {
    return "<Placemark><name>%s</name>%s<Polygon><outerBoundaryIs><LinearRing><coordinates>141,37 142,37 142,38 141,37</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
        .formatted(name, more);
  }

  private static String link(String href, String more) {
    return "<NetworkLink>%s<Link><href>%s</href></Link></NetworkLink>".formatted(more, href);
  }

  private static String kml(String... features) {
    return "<kml><Document>" + String.join("", features) + "</Document></kml>";
  }

  private static String features(String... features) {
    return "{'type': 'FeatureCollection', 'features': [" + String.join(",", features) + "]}";
  }

  private static String feature(String properties, String type, String coordinates) {
    return "{'type': 'Feature', 'properties': {%s}, 'geometry': {'type': '%s', 'coordinates': %s}}"
        .formatted(properties, type, coordinates);
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = UntidyZoneFilesTest.class.getResourceAsStream("/shapefiles/" + name)) {
      return in.readAllBytes();
    }
  }

  @Test
  void everyFileOfAZipIsReadAndNoLinkIsFetched() {
    List<Zone> zones =
        read(
            Zips.of(
                "doc.kml",
                kml(
                    area("一", ""),
                    "<Placemark><name>本部</name><Point><coordinates>141,37</coordinates></Point></Placemark>",
                    link("./%E5%8C%BA%E5%9F%9F/b.kml", "<TimeSpan><begin>2030</begin></TimeSpan>"),
                    link("https://example.org/c.kml", ""),
                    link("gone.kml", ""),
                    link("d.kmz", "")),
                "区域/b.kml",
                kml(area("二", ""), link("../doc.kml", "")),
                "__MACOSX/._doc.kml",
                "\0\5",
                "説明.pdf",
                "%PDF",
                "d.kmz",
                Zips.of("doc.kml", kml(area("三", "")))));
    assertThat(zones).extracting(Zone::name).containsExactly("一", "二", "三");
    assertThat(zones)
        .extracting(zone -> zone.isActiveAt(Instant.parse("2029-01-01T00:00:00Z")))
        .containsExactly(true, false, true);
    assertThat(leftOut.list())
        .containsExactlyInAnyOrder(
            new LeftOut("説明.pdf", null, "other-file"),
            new LeftOut("doc.kml", "https://example.org/c.kml", "outside-link"),
            new LeftOut("doc.kml", "gone.kml", "missing-link"),
            new LeftOut("doc.kml", "本部", "no-area"));
  }

  @Test
  void aFileThatIsLinkedTwiceHasBothPeriods() {
    IntFunction<String> year = one -> "<TimeStamp><when>" + one + "</when></TimeStamp>";
    Zone zone =
        read(Zips.of(
                "doc.kml",
                kml(link("a.kml", year.apply(2027)), link("a.kml", year.apply(2029))),
                "a.kml",
                kml(area("a", ""))))
            .get(0);
    assertThat(
            Stream.of(2027, 2028, 2029)
                .map(one -> zone.isActiveAt(Instant.parse(one + "-06-01T00:00:00Z"))))
        .containsExactly(true, false, true);
  }

  @Test
  void aRefusalNamesTheFileOrTheLink() {
    assertThatThrownBy(() -> read(Zips.of("a.kml", kml(area("a", "")), "b.kml", "<kml>")))
        .hasMessageStartingWith("b.kml: The KML is broken");
    assertThatThrownBy(() -> read(kml(link("https://example.org/c.kml", ""))))
        .hasMessageContaining("Left out: https://example.org/c.kml");
    assertThatThrownBy(() -> read(Zips.of("a.kml", new byte[6 << 20], "b.kml", new byte[6 << 20])))
        .hasMessageContaining("at most 10 MB");
  }

  @ParameterizedTest
  @CsvSource({
    "2027, 2027, 2026-12-31T15:00:00Z, 2027-12-31T15:00:00Z",
    "2027-02, 2027-02, 2027-01-31T15:00:00Z, 2027-02-28T15:00:00Z",
    "2027-02-03, 2027-02-03Z, 2027-02-02T15:00:00Z, 2027-02-04T00:00:00Z",
    "2027-02-03T09:00:00, 2027-02-03T24:00:00-05:00, 2027-02-03T00:00:00Z, 2027-02-04T05:00:00Z"
  })
  void takesEachFormOfTimeFromTheFolderToo(String begin, String end, Instant from, Instant until) {
    String view = "<LookAt><TimeSpan><end>1999</end></TimeSpan></LookAt>";
    Zone zone =
        read(kml(
                "<Folder><TimeSpan><begin>%s</begin><end>%s</end></TimeSpan>%s</Folder>"
                    .formatted(begin, end, area("a", view))))
            .get(0);
    assertThat(
            Stream.of(from.minusSeconds(1), from, until.minusSeconds(1), until)
                .map(zone::isActiveAt))
        .containsExactly(false, true, true, false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[[[141, 37], [142, 37], [143, 37], [142, 37], [142, 38], [141, 38], [141, 37]]]",
        "[[[141, 37], [142, 37], [142, 38], [141, 38], [141, 37]], [[141.2, 37.2], [141.2, 37.2], [141.2, 37.2], [141.2, 37.2]]]",
        "[[[141, 37], [142, 37], [142, 38], [141, 38]], [[141.2, 37.2]], [[141.3, 37.3], [141.4, 37.3], [141.5, 37.3]]]",
        "[[[141, 37], [142, 37], [142, 38], [142.001, 38.001], [142.001, 38], [141, 38], [141, 37]]]"
      })
  void aHarmlessFlawIsMended(String rings) {
    Volume volume = read(feature("", "Polygon", rings)).get(0).volumes().get(0);
    assertThat(
            Stream.of(new LatLon(37.5, 141.5), new LatLon(37.21, 141.21), new LatLon(37, 142.5))
                .map(volume.footprint()::contains))
        .containsExactly(true, true, false);
  }

  @Test
  void namesComeFromJapaneseAttributesAndAMunicipalitysIslandsAreOneZone() {
    String ring = "[[[141, 37], [142, 37], [142, 38], [141, 37]]]";
    String town = feature("'N03_001': '福島県', 'N03_003': '相馬郡', 'N03_004': '新地町'", "Polygon", ring);
    List<Zone> zones =
        read(
            features(
                town,
                feature("'N03_001': '宮城県', 'N03_003': '仙台市', 'N03_004': '青葉区'", "Polygon", ring),
                town,
                feature("'A16_003': '相馬市'", "Polygon", ring),
                feature("'PREF_NAME': '福島県', 'CITY_NAME': '南相馬市', 'S_NAME': '本町'", "Polygon", ring),
                feature("'都道府県名': '福島県', '公園名': '馬事公苑'", "Polygon", ring),
                feature("'名称': '道'", "LineString", "[[141, 37], [142, 37]]")));
    assertThat(zones).extracting(Zone::name).containsExactly("新地町", "仙台市青葉区", "相馬市", "本町", "馬事公苑");
    assertThat(zones.get(0).volumes()).hasSize(2);
    assertThat(leftOut.list()).containsExactly(new LeftOut(null, "道", "no-area"));
  }

  /** GDAL wrote them all from one square with a hole; make.sh says how. */
  @ParameterizedTest
  @ValueSource(strings = {"wgs84", "jgd2000", "jgd2011", "plane9", "utm54"})
  void readsAShapefileInEachWorldSystem(String name) throws IOException {
    Zone zone = read(resource(name + ".zip")).get(0);
    assertThat(zone.name()).isEqualTo("髙平地区");
    assertThat(zone.volumes().get(0).ceiling().heightM()).isEqualTo(150);
    assertThat(zone.periods().get(0).until()).isEqualTo("2027-03-01T15:00:00Z");
    // A hundred-thousandth of a degree is about a metre.
    assertThat(
            Stream.of(
                    new LatLon(37.60001, 140.90001),
                    new LatLon(37.59999, 140.90001),
                    new LatLon(37.60001, 140.89999),
                    new LatLon(37.605, 140.905))
                .map(zone.volumes().get(0).footprint()::contains))
        .containsExactly(true, false, false, false);
    assertThat(leftOut.list()).isEmpty();
  }

  @Test
  void theTokyoDatumIsRefused() {
    assertThatThrownBy(() -> read(resource("tokyo.zip")))
        .hasMessageContaining("not in degrees of WGS 84");
    assertThatThrownBy(
            () ->
                read(
                    "{'crs': {'properties': {'name': 'urn:ogc:def:crs:EPSG::4301'}}, 'features': []}"))
        .hasMessageContaining("not in degrees of WGS 84");
  }

  @Test
  @Timeout(120)
  void noMutationOfAShapefileOrKmlGivesAnythingButZonesOrARefusal() throws IOException {
    Map<String, byte[]> parts = new TreeMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(resource("plane9.zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(entry.getName(), zip.readAllBytes());
      }
    }
    parts.put(
        "a.kml",
        kml(
                area("a", "<TimeSpan><begin>2027-02-03T09:00:00+09:00</begin></TimeSpan>"),
                link("a.kml", ""))
            .getBytes(UTF_8));
    for (String name : List.of("plane9.shp", "plane9.dbf", "plane9.prj", "a.kml")) {
      Mutations.of(
          parts.get(name),
          bytes -> {
            Object[] entries =
                parts.entrySet().stream()
                    .flatMap(
                        part ->
                            Stream.of(
                                part.getKey(),
                                part.getKey().equals(name) ? bytes : part.getValue()))
                    .toArray();
            assertThat(read(Zips.of(entries))).isNotEmpty();
          });
    }
  }
}
