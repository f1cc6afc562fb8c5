package sorami.radio.planning;

import java.util.List;
import java.util.stream.IntStream;
import sorami.core.geo.Rounding;
import sorami.radio.propagation.Bullington;
import sorami.radio.propagation.FreeSpace;

/** The Bullington loss of a profile that the user gives. */
public final class Diffraction {
  public static final Parameter PROFILE =
      Parameter.text(
          "profile",
          "",
          "distanceKm,heightM for each point of the ground, from the transmitter on, separated by semicolons");
  public static final int MOST_POINTS = 100_000;

  private static final Parameter DISTANCE = new Parameter("distanceKm", "", 0, 5000, "");
  private static final Parameter HEIGHT = new Parameter("heightM", "", -500, 9000, "");
  private static final Parameter TX =
      new Parameter("txHeightM", "", 0, 20_000, "Above the first point");
  private static final Parameter RX =
      new Parameter("rxHeightM", "", 0, 20_000, "Above the last point");
  private static final Parameter RADIUS =
      new Parameter(
          "earthRadiusKm",
          Given.plain(Bullington.STANDARD_RADIUS_KM),
          1000,
          1e9,
          "The Earth's effective radius");

  static final Question QUESTION =
      new Question(
          "diffraction",
          "The loss that a profile of the ground adds to free space.",
          List.of(PROFILE, Parameter.FREQUENCY, TX, RX, RADIUS),
          Diffraction::answer);

  /** The answer. */
  public record DiffractionAnswer(double distanceKm, double freeSpaceDb, double bullingtonDb) {}

  private Diffraction() {}

  private static DiffractionAnswer answer(Given given) {
    List<double[]> points =
        given.rows(
            PROFILE,
            MOST_POINTS,
            row -> new double[] {row.number(DISTANCE), row.number(HEIGHT)},
            DISTANCE,
            HEIGHT);
    if (points.size() < 2
        || IntStream.range(1, points.size())
            .anyMatch(i -> points.get(i)[0] <= points.get(i - 1)[0])) {
      throw BadInputException.notRising(PROFILE);
    }
    double[] km = points.stream().mapToDouble(point -> point[0] - points.get(0)[0]).toArray();
    double[] groundM = points.stream().mapToDouble(point -> point[1]).toArray();
    double frequencyMhz = given.number(Parameter.FREQUENCY);
    double pathKm = km[km.length - 1];
    return new DiffractionAnswer(
        Rounding.measure(pathKm),
        Rounding.measure(FreeSpace.lossDb(frequencyMhz, pathKm)),
        Rounding.measure(
            new Bullington(frequencyMhz, given.number(RADIUS))
                .lossDb(km, groundM, given.number(TX), given.number(RX))));
  }
}
