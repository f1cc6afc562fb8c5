package sorami.radio.planning;

import java.util.List;
import java.util.function.Function;

/**
 * One thing that radio planning can work out. A new one is a class and a line here.
 *
 * @param answer gives records, lists, text and numbers, or throws {@link BadInputException}
 */
public record Question(
    String name, String about, List<Parameter> parameters, Function<Given, Object> answer) {
  /** Whether the answer depends on the ground. */
  public boolean usesTerrain() {
    return parameters.contains(Coverage.STATIONS) && parameters.contains(Parameter.MODEL);
  }

  public static List<Question> all() {
    return List.of(
        Links.DISTANCE,
        Links.RANGE,
        Links.LINK,
        Coverage.QUESTION,
        CoverageMap.QUESTION,
        PathProfile.QUESTION,
        NextStation.QUESTION,
        Diffraction.QUESTION,
        Fit.QUESTION,
        Capacity.QUESTION,
        Sharing.SYSTEMS,
        Sharing.QUESTION,
        BeaconCheck.QUESTION);
  }
}
