package sorami.radio.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.radio.propagation.RadioPath;

class PlanningTest {
  private static <T> T ask(Question question, Class<T> type, String... pairs) {
    Map<String, String> values = new HashMap<>();
    IntStream.range(0, pairs.length / 2).forEach(i -> values.put(pairs[2 * i], pairs[2 * i + 1]));
    return type.cast(question.answer().apply(new Given(values)));
  }

  /** The study's table without its heading; a quoted cell may hold a comma. */
  private static List<String[]> table(String name) throws IOException {
    Path file = Path.of(System.getProperty("sorami.recordings")).resolve("radio/" + name);
    assumeTrue(Files.exists(file), "the table " + name + " is absent");
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> line.replaceAll("\"[^\"]*\"", "text").split(",", -1))
        .toList();
  }

  /** The distance for a loss, at the study's frequency and flying height. */
  private static double hataKm(String environment, String receiverHeightM, String lossDb) {
    return ask(
            Links.DISTANCE,
            RadioPath.Reach.class,
            "environment",
            environment,
            "frequencyMhz",
            "400",
            "aircraftHeightM",
            "150",
            "receiverHeightM",
            receiverHeightM,
            "lossDb",
            lossDb)
        .distanceKm();
  }

  private static void assertAsPublished(double km, String published) {
    double expected = Double.parseDouble(published);
    assertThat(km).isCloseTo(expected, within(Math.max(0.002 * expected, 0.011) + 1e-9));
  }

  @Test
  void everyHataDistanceOfTheStudy() throws IOException {
    for (String[] row : table("hata-distances.csv")) {
      for (int column = 0; column < 5; column++) {
        String environment =
            List.of("open", "suburban", "small-city", "large-city-low", "large-city-high")
                .get(column);
        assertAsPublished(hataKm(environment, row[1], row[0]), row[2 + column]);
      }
    }
  }

  @Test
  void everySeparationAndVerdictOfTheStudy() throws IOException {
    for (String[] row : table("existing-systems.csv")) {
      Sharing.SharingAnswer result =
          ask(Sharing.QUESTION, Sharing.SharingAnswer.class, "system", row[0]);
      List<String> published = Stream.of(row).skip(10).filter(cell -> !cell.isEmpty()).toList();
      assertThat(result.verdict()).isEqualTo(row[9]);
      assertThat(result.separations()).hasSameSizeAs(published);
      IntStream.range(0, published.size())
          .forEach(
              i -> assertAsPublished(result.separations().get(i).distanceKm(), published.get(i)));
    }
  }

  @Test
  void aDescribedSystemGetsItsWorking() {
    Sharing.SharingAnswer result =
        ask(
            Sharing.QUESTION,
            Sharing.SharingAnswer.class,
            "bandwidthKhz",
            "24.3",
            "inBandLimitDbm",
            "-114",
            "feederLossDb",
            "6.21",
            "antennaGainDbi",
            "11");
    assertThat(result.separations().get(0).neededLossDb()).isEqualTo(144.8);
    assertThat(result.separations().get(0).warnings()).containsExactly("beyond-radio-horizon");
    assertThat(result.verdictBy()).isEqualTo("sorami");
  }

  @Test
  void theFieldTrialIsSuburbanAndReachesAboutTenKilometres() throws IOException {
    List<String[]> rows = table("field-measurements.csv");
    Function<String[], LatLon> place =
        row -> new LatLon(Double.parseDouble(row[1]), Double.parseDouble(row[2]));
    List<Fit.Sample> samples =
        rows.stream()
            .skip(2)
            .map(
                row ->
                    new Fit.Sample(
                        place.apply(rows.get(0)).distanceM(place.apply(row)) / 1000,
                        Double.parseDouble(row[4]),
                        Double.parseDouble(row[5])))
            .toList();
    assertThat(samples)
        .hasSize(5)
        .allSatisfy(
            sample ->
                assertThat(
                        ask(
                                Links.LINK,
                                Links.Link.class,
                                "distanceKm",
                                "" + sample.distanceKm(),
                                "aircraftHeightM",
                                "" + sample.aircraftHeightM())
                            .levelDbm())
                    .isCloseTo(sample.rssiDbm(), within(4.0)));
    assertThat(Fit.of(samples, 2, 1).orElseThrow().environment()).isEqualTo("suburban");
    assertThat(ask(Links.RANGE, Links.Ranges.class).ranges().get(1).usableKm())
        .isCloseTo(10, within(1.0));
  }

  @Test
  void aResultOutsideTheModelSaysSo() {
    RadioPath.Reach far =
        ask(
            Links.DISTANCE,
            RadioPath.Reach.class,
            "environment",
            "open",
            "aircraftHeightM",
            "300",
            "receiverHeightM",
            "20",
            "frequencyMhz",
            "2400",
            "lossDb",
            "150");
    assertThat(far.warnings())
        .containsExactly(
            "frequency-outside-model",
            "aircraft-height-outside-model",
            "receiver-height-outside-model",
            "distance-outside-model",
            "beats-free-space",
            "beyond-radio-horizon");
    assertThat(far.usableKm()).isCloseTo(4.12 * (17.32 + 4.472), within(0.02));
    assertThat(ask(Links.DISTANCE, RadioPath.Reach.class, "lossDb", "125").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20, 50})
  void withoutCaptureDeliveryFollowsSlottedAloha(int aircraft) {
    List<Capacity.Delivery> schemes =
        ask(
                Capacity.QUESTION,
                Capacity.CapacityAnswer.class,
                "aircraft",
                "" + aircraft,
                "captureDb",
                "off",
                "stationCount",
                "1",
                "radiusKm",
                "2")
            .schemes();
    double alone = Math.pow(0.98, aircraft - 1);
    assertThat(schemes.get(0).deliveredShare()).isCloseTo(alone, within(0.01));
    assertThat((double) schemes.get(0).gapP95S())
        .isCloseTo(Math.ceil(Math.log(0.05) / Math.log(1 - alone)), within(1.0));
    assertThat(schemes.get(1).deliveredShare()).isBetween(alone, 1.0);
    assertThat(schemes.get(2)).isEqualTo(new Capacity.Delivery("assigned-slots", 1, 1));
  }

  @Test
  void aircraftBeyondTheHorizonAreNotHeard() {
    Capacity.CapacityAnswer result =
        ask(
            Capacity.QUESTION,
            Capacity.CapacityAnswer.class,
            "aircraft",
            "50",
            "stations",
            "37,141,10",
            "radiusKm",
            "100",
            "environment",
            "open");

    // From 100 m to 10 m the horizon is 54.2 km away, and its circle is 29% of the whole.
    assertThat(result.schemes().get(2).deliveredShare()).isCloseTo(0.29, within(0.04));
  }

  @Test
  void aRoutesGapIsBetweenTheCirclesAndAStationThereClosesIt() {
    // A degree of latitude is 111.2 km.
    Coverage.CoverageAnswer two =
        ask(
            Coverage.QUESTION,
            Coverage.CoverageAnswer.class,
            "stations",
            "37,141,2;37.3,141,2",
            "route",
            "37,141;37.15,141;37.3,141");
    double rangeKm = two.stations().get(0).rangeKm();
    assertThat(two.gaps())
        .singleElement()
        .satisfies(
            gap -> {
              assertThat(gap.fromKm()).isCloseTo(rangeKm, within(0.01));
              assertThat(gap.toKm()).isCloseTo(33.36 - rangeKm, within(0.02));
              assertThat(gap.line()).hasSize(3);
            });
    assertThat(
            ask(
                    Coverage.QUESTION,
                    Coverage.CoverageAnswer.class,
                    "stations",
                    "37,141,2;37.3,141,2;37.15,141,2",
                    "route",
                    "37,141;37.3,141")
                .gaps())
        .isEmpty();
  }

  @Test
  void aDataSheetFailsOnWhatBreaksAConditionAndIsNotPassedWhileIncomplete() {
    assertThat(
            ask(
                    BeaconCheck.QUESTION,
                    BeaconCheck.BeaconAnswer.class,
                    "powerMw",
                    "240",
                    "onMs",
                    "20")
                .outcome())
        .isEqualTo("not-given");
    assertThat(
            ask(
                    BeaconCheck.QUESTION,
                    BeaconCheck.BeaconAnswer.class,
                    "frequencyMhz",
                    "429",
                    "powerMw",
                    "99",
                    "offMs",
                    "980",
                    "adjacentDownDb",
                    "59",
                    "carrierSense",
                    "no")
                .conditions())
        .filteredOn(line -> line.outcome().equals("fail"))
        .extracting(BeaconCheck.Line::name)
        .containsExactly("frequencyMhz", "powerMw", "adjacentDownDb", "carrierSense");
  }

  @ParameterizedTest
  @CsvSource({
    "aircraftHeightM, -5",
    "frequencyMhz, 0",
    "receiverHeightM, NaN",
    "environment, forest"
  })
  void nonsenseNamesItsField(String field, String value) {
    assertThatThrownBy(() -> ask(Links.DISTANCE, Object.class, "lossDb", "120", field, value))
        .isInstanceOfSatisfying(
            BadInputException.class, e -> assertThat(e.field()).isEqualTo(field));
  }

  /** Worked from Hata's formulas, apart from this code. */
  @ParameterizedTest
  @CsvSource({
    "open, 2, 130, 40.089",
    "open, 10, 115, 47.645",
    "suburban, 2, 130, 10.732",
    "suburban, 10, 115, 12.754",
    "small-city, 2, 130, 5.854",
    "small-city, 10, 115, 6.957",
    "large-city-low, 2, 130, 5.772",
    "large-city-low, 10, 115, 3.880",
    "large-city-high, 2, 130, 5.845",
    "large-city-high, 10, 115, 3.377"
  })
  void hataDistances(String environment, String receiverHeightM, String lossDb, String km) {
    assertAsPublished(hataKm(environment, receiverHeightM, lossDb), km);
  }

  @Test
  void aListedSystemKeepsTheStudysVerdictAndGetsASeparationForEachCase() {
    Sharing.SharingAnswer base =
        ask(Sharing.QUESTION, Sharing.SharingAnswer.class, "system", "1-1");
    assertThat(List.of(base.verdict(), base.verdictBy())).containsExactly("coordinate", "study");
    assertThat(base.separations())
        .extracting(Sharing.Separation::name)
        .containsExactly("co-channel", "adjacent-channel", "blocking");
    // 26 dBm against limits of -114 and -48, with 11 dBi of gain and 6.21 dB of feeder.
    assertThat(base.separations().get(0).neededLossDb()).isCloseTo(144.8, within(0.05));
    assertThat(base.separations().get(2).neededLossDb()).isCloseTo(78.8, within(0.05));
    assertThat(ask(Sharing.QUESTION, Sharing.SharingAnswer.class, "system", "1-2").verdict())
        .isEqualTo("adjacent");
  }

  @Test
  void aFitFindsTheEnvironmentAndTheOffsetOfWhatWasHeard() {
    // Suburban Hata at 398 MHz from 100 m to 10 m, less 2 dB.
    List<Fit.Sample> samples =
        IntStream.rangeClosed(2, 9)
            .mapToObj(km -> new Fit.Sample(km, 100, 25 - 83.5 - 31.8 * Math.log10(km) - 2))
            .toList();
    Fit.Result fit = Fit.of(samples, 10, 1).orElseThrow();
    assertThat(fit.environment()).isEqualTo("suburban");
    assertThat(fit.offsetDb()).isCloseTo(-2, within(0.6));
  }
}
