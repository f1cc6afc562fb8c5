package sorami.radio.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import sorami.radio.propagation.Environment;
import sorami.radio.propagation.LinkBudget;

/** Sets measured levels against the model. What it returns is aggregates alone. */
public final class Fit {
  /** Each band of distance is this much wider than the one before. */
  private static final double BAND_RATIO = 1.3;

  private static final Parameter POINTS =
      Parameter.text(
          "points", "", "distanceKm,aircraftHeightM,rssiDbm for each, separated by semicolons");

  static final Question QUESTION =
      new Question(
          "fit",
          "The environment that measured levels fit best, and their offset from it.",
          List.of(POINTS, Parameter.RECEIVER_HEIGHT),
          Fit::answer);

  /** One burst, heard directly. */
  public record Sample(double distanceKm, double aircraftHeightM, double rssiDbm) {}

  /** The mean level in a band of distance, and the chosen model's without the offset. */
  public record Band(double distanceKm, double observedDbm, double predictedDbm) {}

  /** The answer. Add the offset to the model's level to get what was observed. */
  public record Result(String environment, double offsetDb, List<Band> bands) {}

  private Fit() {}

  /**
   * Each band counts once, so that an hour's hover does not outweigh the rest.
   *
   * @param leastInBand a band with fewer samples is left out, as too near to single positions
   */
  public static Optional<Result> of(List<Sample> samples, double receiverHeightM, int leastInBand) {
    Map<Long, List<Sample>> bands =
        samples.stream()
            .collect(
                Collectors.groupingBy(
                    sample -> Math.round(Math.log(sample.distanceKm()) / Math.log(BAND_RATIO)),
                    TreeMap::new,
                    Collectors.toList()));
    bands.values().removeIf(band -> band.size() < leastInBand);
    return Arrays.stream(Environment.values())
        .filter(environment -> !bands.isEmpty())
        .map(environment -> against(environment, bands, receiverHeightM))
        .min(Comparator.comparingDouble(result -> Math.abs(result.offsetDb())));
  }

  private static Result against(
      Environment environment, Map<Long, List<Sample>> samples, double receiverHeightM) {
    LinkBudget link = LinkBudget.FIELD_TRIAL.in(environment);
    List<Band> bands = new ArrayList<>();
    samples.forEach(
        (index, band) ->
            bands.add(
                new Band(
                    Math.round(100 * Math.pow(BAND_RATIO, (double) index)) / 100.0,
                    mean(band, Sample::rssiDbm),
                    mean(
                        band,
                        sample ->
                            link.levelDbm(
                                sample.distanceKm() * 1000,
                                sample.aircraftHeightM(),
                                receiverHeightM)))));
    return new Result(
        environment.label(), mean(bands, band -> band.observedDbm() - band.predictedDbm()), bands);
  }

  /** To half a decibel. */
  private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return Math.round(2 * items.stream().mapToDouble(value).average().orElseThrow()) / 2.0;
  }

  private static Result answer(Given given) {
    Parameter distance = new Parameter("distanceKm", "", 0.01, 1000, "");
    Parameter level = new Parameter("rssiDbm", "", -170, 0, "");
    List<Sample> samples =
        given.rows(
            POINTS,
            2000,
            row ->
                new Sample(
                    row.number(distance), row.number(Parameter.AIRCRAFT_HEIGHT), row.number(level)),
            distance,
            Parameter.AIRCRAFT_HEIGHT,
            level);
    return of(samples, given.number(Parameter.RECEIVER_HEIGHT), 1)
        .orElseThrow(() -> BadInputException.missing(POINTS));
  }
}
