package sorami.radio.planning;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sorami.core.geo.Relief;
import sorami.radio.propagation.Environment;
import sorami.radio.propagation.RadioPath;

/** The text that a user gave for a question's parameters, read and checked on demand. */
public record Given(Map<String, String> values, Relief relief) {
  /** With no knowledge of the ground. */
  public Given(Map<String, String> values) {
    this(values, Relief.UNKNOWN);
  }

  Optional<String> optionalText(Parameter parameter) {
    String byDefault =
        parameter.equals(Preset.PARAMETER)
            ? parameter.byDefault()
            : preset().defaults.getOrDefault(parameter.name(), parameter.byDefault());
    return Optional.of(values.getOrDefault(parameter.name(), byDefault).strip())
        .filter(text -> !text.isEmpty());
  }

  Optional<Double> optionalNumber(Parameter parameter) {
    return optionalText(parameter).map(text -> within(parameter, text));
  }

  double number(Parameter parameter) {
    return optionalNumber(parameter).orElseThrow(() -> BadInputException.missing(parameter));
  }

  String choice(Parameter parameter, List<String> choices) {
    return optionalText(parameter)
        .filter(choices::contains)
        .orElseThrow(() -> BadInputException.unknownChoice(parameter, choices));
  }

  Preset preset() {
    List<Preset> all = List.of(Preset.values());
    List<String> labels = all.stream().map(Preset::label).toList();
    return values.containsKey(Preset.PARAMETER.name())
        ? all.get(labels.indexOf(choice(Preset.PARAMETER, labels)))
        : Preset.UHF;
  }

  Environment environment() {
    List<Environment> all = List.of(Environment.values());
    List<String> labels = all.stream().map(Environment::label).toList();
    return all.get(labels.indexOf(choice(Parameter.ENVIRONMENT, labels)));
  }

  RadioPath path() {
    return new RadioPath(
        environment(),
        number(Parameter.FREQUENCY),
        number(Parameter.AIRCRAFT_HEIGHT),
        number(Parameter.RECEIVER_HEIGHT));
  }

  /**
   * Rows are separated by semicolons and their values by commas. Columns with a default may be left
   * off.
   */
  <T> List<T> rows(Parameter parameter, int most, Function<Given, T> reader, Parameter... columns) {
    List<String[]> rows =
        optionalText(parameter).stream()
            .flatMap(Pattern.compile(";")::splitAsStream)
            .map(row -> row.split(",", columns.length))
            .toList();
    if (rows.size() > most) {
      throw BadInputException.tooManyEntries(parameter, most);
    }
    try {
      return rows.stream()
          .map(
              cells ->
                  new Given(
                      IntStream.range(0, cells.length)
                          .boxed()
                          .collect(Collectors.toMap(i -> columns[i].name(), i -> cells[i]))))
          .map(reader)
          .toList();
    } catch (BadInputException e) {
      throw e.inEntryOf(parameter);
    }
  }

  private static double within(Parameter parameter, String text) {
    double min = parameter.min();
    double max = parameter.max();
    double value =
        text.strip().matches("[+-]?[0-9]*[.]?[0-9]+([eE][+-]?[0-9]{1,2})?")
            ? Double.parseDouble(text)
            : Double.NaN;
    if (!(value >= min && value <= max)) {
      throw BadInputException.outOfRange(parameter);
    }
    return value;
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
