package sorami.radio.planning;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.core.geo.Relief;

class TerrainPlanningTest {
  private static final String PINKHAM_NOTCH = "44.2573,-71.2530,10";
  private static final String SUMMIT = "44.2708,-71.3033,10";

  /** The foot of the cog railway, west of the ridge. */
  private static final String VALLEY = "44.2697,-71.3600";

  private static final String ROUND_THE_VALLEY = "-71.38,44.26,-71.35,44.28";

  private static <T> T ask(Question question, Class<T> type, Relief relief, String... pairs) {
    Map<String, String> values = new HashMap<>();
    IntStream.range(0, pairs.length / 2).forEach(i -> values.put(pairs[2 * i], pairs[2 * i + 1]));
    return type.cast(question.answer().apply(new Given(values, relief)));
  }

  private static Path sample(String name) {
    Path file = Path.of(System.getProperty("sorami.recordings")).resolve("interop/" + name);
    assumeTrue(Files.exists(file), "the sample " + name + " is absent");
    return file;
  }

  private static Relief mountWashington() throws IOException {
    ShortBuffer cells =
        ByteBuffer.wrap(Files.readAllBytes(sample("terrain/N44W072.hgt"))).asShortBuffer();
    return (lat, lon, stepM) ->
        lat < 44 || lat > 45 || lon < -72 || lon > -71
            ? Double.NaN
            : cells.get(
                (int) (Math.round((45 - lat) * 1200) * 1201 + Math.round((lon + 72) * 1200)));
  }

  /** At the log's own Earth, and at the one for which the log gives its Bullington loss. */
  @ParameterizedTest
  @CsvSource({
    "b2iseac_rural_land_1km, 15.343",
    "b2iseac_rural_land_10km, 28.496",
    "rburg_rural_noclutter, 35.864",
    "rburg_rural_noclutter_los, 0",
    "rburg_rural_noclutter_los_subpath_diffraction, 12.890"
  })
  void theValidationProfilesOfP1812(String name, double expectedDb) throws IOException {
    List<String[]> points =
        Files.readAllLines(sample("p1812/" + name + ".csv"), ISO_8859_1).stream()
            .dropWhile(line -> !line.startsWith("{Begin of Profile"))
            .skip(2)
            .takeWhile(line -> !line.startsWith("{End"))
            .map(line -> line.split(",", -1))
            .toList();
    String profile =
        IntStream.range(0, points.size())
            .mapToObj(
                i ->
                    points.get(i)[0]
                        + ","
                        + (Double.parseDouble(points.get(i)[1])
                            + (i == 0 || i == points.size() - 1
                                ? 0
                                : Double.parseDouble(points.get(i)[3]))))
            .collect(Collectors.joining(";"));
    Map<String, String> log =
        Files.readAllLines(sample("p1812/" + name + "_2_log.csv")).stream()
            .map(line -> line.split(",", -1))
            .filter(cells -> cells.length > 3)
            .collect(
                Collectors.toMap(
                    cells -> cells[0].strip(), cells -> cells[3], (first, again) -> first));
    Map.of(log.get("ae (km)"), expectedDb, "19113", Double.parseDouble(log.get("Lbulla (dB)")))
        .forEach(
            (radiusKm, db) ->
                assertThat(
                        ask(
                                Diffraction.QUESTION,
                                Diffraction.DiffractionAnswer.class,
                                Relief.UNKNOWN,
                                "profile",
                                profile,
                                "frequencyMhz",
                                "" + 1000 * Double.parseDouble(log.get("f (GHz)")),
                                "txHeightM",
                                log.get("htg (m)"),
                                "rxHeightM",
                                log.get("hrg (m)"),
                                "earthRadiusKm",
                                radiusKm)
                            .bullingtonDb())
                    .isCloseTo(db, within(0.006)));
  }

  /** An edge on the line costs J(0) = 6.03 dB, and P.526 adds (1 - e^(-J/6)) (10 + 0.02 d). */
  @Test
  void anEdgeThatGrazesTheLine() {
    assertThat(
            ask(
                    Diffraction.QUESTION,
                    Diffraction.DiffractionAnswer.class,
                    Relief.UNKNOWN,
                    "profile",
                    "0,0;1,10;2,0",
                    "txHeightM",
                    "10",
                    "rxHeightM",
                    "10",
                    "earthRadiusKm",
                    "1e9")
                .bullingtonDb())
        .isCloseTo(12.4, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0,5", "0,5;2,9;1,4", "0,5;0,5"})
  void aProfileMustGoSomewhere(String profile) {
    assertThatThrownBy(
            () ->
                ask(
                    Diffraction.QUESTION,
                    Object.class,
                    Relief.UNKNOWN,
                    "profile",
                    profile,
                    "txHeightM",
                    "1",
                    "rxHeightM",
                    "1"))
        .hasMessageContaining("each further");
  }

  @Test
  void aValleyBehindMountWashingtonIsInShadowAndAStationOnTheRidgeClosesIt() throws IOException {
    Relief relief = mountWashington();
    assertThat(
            ask(
                CoverageMap.QUESTION,
                CoverageMap.MapAnswer.class,
                Relief.UNKNOWN,
                "stations",
                PINKHAM_NOTCH,
                "bbox",
                ROUND_THE_VALLEY))
        .matches(flat -> flat.heardShare() == 1 && flat.knownGroundShare() == 0);
    assertThat(
            ask(
                    CoverageMap.QUESTION,
                    CoverageMap.MapAnswer.class,
                    relief,
                    "stations",
                    PINKHAM_NOTCH,
                    "bbox",
                    ROUND_THE_VALLEY)
                .shadowShare())
        .isEqualTo(1);
    assertThat(
            ask(
                    CoverageMap.QUESTION,
                    CoverageMap.MapAnswer.class,
                    relief,
                    "stations",
                    PINKHAM_NOTCH + ";" + SUMMIT,
                    "bbox",
                    ROUND_THE_VALLEY)
                .heardShare())
        .isGreaterThan(0.95);

    PathProfile.PathAnswer blocked =
        ask(
            PathProfile.QUESTION,
            PathProfile.PathAnswer.class,
            relief,
            "stations",
            PINKHAM_NOTCH,
            "to",
            VALLEY);
    assertThat(blocked.heard()).isFalse();
    assertThat(blocked.profile()).anyMatch(point -> point.groundMslM() > point.lineMslM() + 700);
    assertThat(
            ask(
                PathProfile.QUESTION,
                PathProfile.PathAnswer.class,
                relief,
                "stations",
                PINKHAM_NOTCH + ";" + SUMMIT,
                "to",
                VALLEY))
        .matches(path -> path.heard() && path.station() == 1);
  }

  @Test
  void aRoutesGapsCountHillsAndTheSuggestedStationClosesThem() throws IOException {
    Relief relief = mountWashington();
    String route = "44.2573,-71.2530;" + VALLEY;
    assertThat(
            ask(
                    Coverage.QUESTION,
                    Coverage.CoverageAnswer.class,
                    Relief.UNKNOWN,
                    "stations",
                    PINKHAM_NOTCH,
                    "route",
                    route)
                .gaps())
        .isEmpty();
    // The ridge is 4 to 5 km along.
    assertThat(
            ask(
                    Coverage.QUESTION,
                    Coverage.CoverageAnswer.class,
                    relief,
                    "stations",
                    PINKHAM_NOTCH,
                    "route",
                    route)
                .gaps())
        .last()
        .matches(gap -> gap.fromKm() > 3 && gap.fromKm() < 6 && gap.toKm() > 8.4);

    NextStation.Suggestion best =
        ask(
                NextStation.QUESTION,
                NextStation.SuggestAnswer.class,
                relief,
                "stations",
                PINKHAM_NOTCH,
                "route",
                route)
            .suggestions()
            .get(0);
    assertThat(
            ask(
                    Coverage.QUESTION,
                    Coverage.CoverageAnswer.class,
                    relief,
                    "stations",
                    PINKHAM_NOTCH + ";" + best.lat() + "," + best.lon() + ",10",
                    "route",
                    route)
                .gaps())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhf", "remote-id-bluetooth"})
  void levelGroundChangesNothingAtAnyHeightAboveTheSea(String preset) {
    String[] question = {"stations", "37.6,141,10", "preset", preset};
    // A circle fills π/4 of its square.
    assertThat(
            ask(
                CoverageMap.QUESTION,
                CoverageMap.MapAnswer.class,
                (lat, lon, stepM) -> 800,
                question))
        .matches(map -> map.shadowShare() == 0 && Math.abs(map.heardShare() - Math.PI / 4) < 0.02);
  }

  /**
   * 5 dBm, 2 dB of antenna less cable and a floor of -90 dBm allow 97 dB, which free space takes in
   * 0.69 km at 2,440 MHz.
   */
  @Test
  void remoteIdReachesFarLessAndIsMarkedAsAssumed() {
    Coverage.Circle circle =
        ask(
                Coverage.QUESTION,
                Coverage.CoverageAnswer.class,
                Relief.UNKNOWN,
                "stations",
                "37.6,141,10",
                "preset",
                "remote-id-bluetooth")
            .stations()
            .get(0);
    assertThat(circle.rangeKm()).isCloseTo(0.69, within(0.01));
    assertThat(circle.warnings()).contains("assumed-equipment");
  }

  /** A ridge of 800 m lies 2 km east of the station, and the terrain ends 3 km east of it. */
  @Test
  void aKnownRidgeAlsoShadesGroundThatIsNotKnown() {
    Relief relief =
        (lat, lon, stepM) ->
            lon > 140.034 ? Double.NaN : Math.abs(lon - 140.023) < 0.003 ? 800 : 50;
    String[] beyond = {"stations", "37.5,140,10", "bbox", "140.05,37.49,140.07,37.51"};
    assertThat(ask(CoverageMap.QUESTION, CoverageMap.MapAnswer.class, relief, beyond).shadowShare())
        .isEqualTo(1);
    Relief level = (lat, lon, stepM) -> lon > 140.034 ? Double.NaN : 50;
    assertThat(ask(CoverageMap.QUESTION, CoverageMap.MapAnswer.class, level, beyond).rows())
        .allMatch(row -> row.matches("a+"));
  }

  @Test
  void theSuggestedPlacesAreNotOneHillThreeTimes() {
    Relief hill =
        (lat, lon, stepM) -> 900 - new LatLon(lat, lon).distanceM(new LatLon(37.5, 140)) / 40;
    List<LatLon> places =
        ask(
                NextStation.QUESTION,
                NextStation.SuggestAnswer.class,
                hill,
                "bbox",
                "139.88,37.4,140.12,37.6")
            .suggestions()
            .stream()
            .map(one -> new LatLon(one.lat(), one.lon()))
            .toList();
    assertThat(places).hasSize(3);
    for (int i = 0; i < 3; i++) {
      assertThat(places.get(i).distanceM(places.get((i + 1) % 3))).isGreaterThan(1800);
    }
  }
}
