package sorami.tracking.files.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.tracking.Recordings;
import sorami.tracking.registry.zones.Volume;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.input.LeftOut;

class ZoneFilesTest {
  private static final String KML =
      """
      <?xml version="1.0" encoding="%s"?>
      <kml xmlns="http://www.opengis.net/kml/2.2"><Folder>
        <Placemark><name>pin</name><Point><coordinates>141,37</coordinates></Point></Placemark>
        <Placemark><name>災害区域</name><Polygon><altitudeMode>relativeToGround</altitudeMode>
          <outerBoundaryIs><LinearRing><coordinates>141,37,90 142, 37,90
            142,38,90 141,38,90</coordinates></LinearRing></outerBoundaryIs>
          <innerBoundaryIs><LinearRing><coordinates>141.4,37.4 141.6,37.4 141.5,37.6</coordinates></LinearRing></innerBoundaryIs>
        </Polygon></Placemark></Folder></kml>""";

  private static List<Zone> read(String name) throws IOException {
    return ZoneFiles.read(
        Files.readAllBytes(Recordings.path("zones/" + name)), "city", new LeftOut.Notes());
  }

  @ParameterizedTest
  @CsvSource({
    "Example_Collection.json, 2, LFPG-2, 49.02, 2.65",
    "Example_GeoZone_Circle.json, 1, Fictitious circle, 50.154, 2.6369",
    "did2020_fukushima_pref.geojson, 21, 福島市, 37.7541, 140.4590",
    "did2020_minamisoma_soma.geojson, 2, 相馬市, 37.7967, 140.9196",
    "interuss_che_sample_ed269.json, 1, LSXX City Sample, 46.216, 6.169"
  })
  void importsPublishedFiles(String file, int count, String firstName, double lat, double lon)
      throws IOException {
    List<Zone> zones = read(file);
    assertThat(zones).hasSize(count);
    assertThat(zones.get(0).name()).isEqualTo(firstName);
    assertThat(zones.get(0).volumes().get(0).footprint().contains(new LatLon(lat, lon))).isTrue();
  }

  @Test
  void keepsLayersAndSchedules() throws IOException {
    Zone zone = read("Example_Collection.json").get(0);
    assertThat(zone.volumes())
        .extracting(volume -> volume.floor().heightM(), volume -> volume.ceiling().heightM())
        .containsExactly(tuple(50.0, 150.0), tuple(0.0, 50.0));
    assertThat(
            Stream.of(
                    "2019-06-01T16:30:00Z",
                    "2019-06-01T11:00:00Z",
                    "2019-06-02T11:00:00Z",
                    "2020-06-01T16:30:00Z")
                .map(Instant::parse)
                .map(zone::isActiveAt))
        .containsExactly(true, false, true, false);
    assertThat(read("interuss_che_sample_ed269.json").get(0).volumes().get(0).ceiling()).isNull();
  }

  @Test
  void refusesTheInvalidExampleWithItsReason() throws IOException {
    byte[] file = Files.readAllBytes(Recordings.path("zones/InvalidExample_GeoZone_2_Layers.json"));

    assertThatThrownBy(() -> ZoneFiles.read(file, "city", new LeftOut.Notes()))
        .hasMessage("validFrom must be a date and time.");
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, UTF-8",
    "Shift_JIS, UTF-16",
    "Shift_JIS, windows-31j",
    "UTF-8, windows-31j",
    "unheard-of, windows-31j",
    "EUC-JP, EUC-JP",
    "EUC-JP, UTF-8"
  })
  void importsKmlWithHolesAndACeiling(String declared, String saved) {
    Zone zone =
        ZoneFiles.read(
                KML.formatted(declared).getBytes(Charset.forName(saved)),
                "city",
                new LeftOut.Notes())
            .get(0);
    assertThat(zone.name()).isEqualTo("災害区域");
    Volume volume = zone.volumes().get(0);
    assertThat(volume.ceiling()).isEqualTo(new Volume.Limit(90, Volume.Reference.AGL));
    assertThat(
            Stream.of(new LatLon(37.1, 141.5), new LatLon(37.5, 141.5))
                .map(volume.footprint()::contains))
        .containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'type': 'Polygon', 'coordinates': [[[141, 37], [142, 38], [142, 37], [141, 38]]]} | crosses itself (self-intersection) near latitude 37.5",
        "{'type': 'Polygon', 'coordinates': [[[37, 141], [38, 141], [38, 142]]]} | latitude and longitude seem to be swapped",
        "{'type': 'Feature', 'properties': {'name': 'x'}, 'geometry': {'type': 'Point', 'coordinates': [141, 37]}} | Zone 1 (x): A point's radiusM is missing",
        "{'type': 'FeatureCollection', 'features': [ | The JSON is broken at line 1",
        "<!DOCTYPE kml [<!ENTITY x 'y'>]><kml>&x;</kml> | The KML is broken at line 1",
        "name,lat,lon | neither JSON nor KML"
      })
  void namesWhatIsWrong(String file, String cause) {
    assertThatThrownBy(
            () ->
                ZoneFiles.read(
                    file.replace('\'', '"').getBytes(UTF_8), "city", new LeftOut.Notes()))
        .hasMessageContaining(cause);
  }

  private static List<Zone> parse(String json) {
    return ZoneFiles.read(json.replace('\'', '"').getBytes(UTF_8), "city", new LeftOut.Notes());
  }

  @Test
  void importsEd318LayersCirclesAndSchedules() {
    List<Zone> zones =
        parse(
            """
            {'type': 'FeatureCollection', 'features': [
              {'type': 'Feature',
               'properties': {'name': [{'text': '港', 'lang': 'ja'}], 'type': 'PROHIBITED', 'limitedApplicability': [
                 {'startDateTime': '2027-01-01T00:00:00Z', 'endDateTime': '2028-01-01T00:00:00Z',
                  'schedule': [{'day': ['SAT'], 'startTime': '09:00:00+09:00', 'endTime': '17:00:00+09:00'}]}]},
               'geometry': {'type': 'GeometryCollection', 'geometries': [
                 {'type': 'Polygon', 'coordinates': [[[141, 37], [142, 37], [142, 38], [141, 37]]],
                  'layer': {'lower': 100, 'lowerReference': 'AGL', 'upper': 500, 'upperReference': 'AMSL', 'uom': 'ft'}},
                 {'type': 'Point', 'coordinates': [140, 36], 'extent': {'subType': 'Circle', 'radius': 1000},
                  'layer': {'upper': 50, 'upperReference': 'AGL'}}]}},
              {'type': 'Feature', 'properties': {'name': 'free', 'type': 'NO_RESTRICTION'},
               'geometry': {'type': 'Point', 'coordinates': [140, 36], 'extent': {'radius': 9}, 'layer': {}}}]}""");
    assertThat(zones).extracting(Zone::name).containsExactly("港");
    Zone zone = zones.get(0);
    assertThat(zone.volumes())
        .extracting(Volume::floor, Volume::ceiling)
        .containsExactly(
            tuple(
                new Volume.Limit(30.48, Volume.Reference.AGL),
                new Volume.Limit(152.4, Volume.Reference.MSL)),
            tuple(null, new Volume.Limit(50, Volume.Reference.AGL)));
    assertThat(
            Stream.of(990, 1010)
                .map(
                    m ->
                        zone.volumes()
                            .get(1)
                            .footprint()
                            .contains(new LatLon(36, 140).moved(45, m))))
        .containsExactly(true, false);
    // 2 January 2027 and 1 January 2028 are Saturdays.
    assertThat(
            Stream.of(
                    "2027-01-02T03:00:00Z",
                    "2027-01-02T09:00:00Z",
                    "2027-01-03T03:00:00Z",
                    "2028-01-01T03:00:00Z")
                .map(Instant::parse)
                .map(zone::isActiveAt))
        .containsExactly(true, false, false, false);
  }

  @Test
  void importsEd269WithALimitInQuotesAndOneThatIsNull() {
    Zone zone =
        parse(
                """
            {'features': [{'identifier': 'Z1', 'restriction': 'REQ_AUTHORISATION', 'applicability': [{'permanent': 'YES'}],
              'geometry': [{'uomDimensions': 'M', 'lowerLimit': '20', 'lowerVerticalReference': 'AGL', 'upperLimit': null,
                'horizontalProjection': {'type': 'Circle', 'center': [141, 37], 'radius': 300}}]}]}""")
            .get(0);
    assertThat(zone.name()).isEqualTo("Z1");
    assertThat(zone.volumes())
        .extracting(Volume::floor, Volume::ceiling)
        .containsExactly(tuple(new Volume.Limit(20, Volume.Reference.AGL), null));
    assertThat(
            Stream.of(295, 305)
                .map(
                    m ->
                        zone.volumes()
                            .get(0)
                            .footprint()
                            .contains(new LatLon(37, 141).moved(0, m))))
        .containsExactly(true, false);
    assertThat(zone.isActiveAt(Instant.EPOCH)).isTrue();
  }

  @Test
  void namesPlainGeoJsonByAJapaneseProperty() {
    String feature =
        "{'type': 'Feature', 'properties': {'人口': 9, '市町村名称': '%s'}, 'geometry': {'type': 'MultiPolygon', 'coordinates': [[[[141, 37], [142, 37], [142, 38], [141, 37]]], [[[139, 35], [140, 35], [140, 36], [139, 35]]]]}}";
    List<Zone> zones =
        parse(
            "{'type': 'FeatureCollection', 'features': ["
                + feature.formatted("甲市")
                + ", "
                + feature.formatted("乙町")
                + "]}");
    assertThat(zones).extracting(Zone::name).containsExactly("甲市", "乙町");
    assertThat(
            Stream.of(new LatLon(37.1, 141.9), new LatLon(35.1, 139.9), new LatLon(36.5, 140.5))
                .map(zones.get(0).volumes().get(0).footprint()::contains))
        .containsExactly(true, true, false);
  }

  @Test
  void refusesAHeaderWhoseDateIsAnObject() {
    assertThatThrownBy(() -> parse("{'metadata': {'validFrom': {'year': 2027}}, 'features': []}"))
        .hasMessage("validFrom must be a date and time.");
  }
}
