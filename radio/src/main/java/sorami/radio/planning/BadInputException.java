package sorami.radio.planning;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Input that makes no sense. The caller puts its own spelling of the field before the message. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is wrong. */
  public sealed interface Fault {}

  /** No value was given, and there is no default. */
  public record Missing() implements Fault {}

  /** The value is none of these. */
  public record UnknownChoice(List<String> choices) implements Fault {}

  /** The value is no number between these, which are written as a person would. */
  public record OutOfRange(String min, String max) implements Fault {}

  /** A list is longer than this. */
  public record TooManyEntries(int most) implements Fault {}

  /** A profile has fewer than two points, or its distances do not rise. */
  public record NotRising() implements Fault {}

  /** An area is not west,south,east,north. */
  public record NotABox() implements Fault {}

  private final String field;
  private final transient Fault fault;
  private final @Nullable String column;

  private BadInputException(String field, String message, Fault fault, @Nullable String column) {
    super(message);
    this.field = field;
    this.fault = fault;
    this.column = column;
  }

  static BadInputException missing(Parameter parameter) {
    return new BadInputException(parameter.name(), "is missing.", new Missing(), null);
  }

  static BadInputException unknownChoice(Parameter parameter, List<String> choices) {
    return new BadInputException(
        parameter.name(), "must be one of " + choices + ".", new UnknownChoice(choices), null);
  }

  static BadInputException outOfRange(Parameter parameter) {
    OutOfRange range = new OutOfRange(Given.plain(parameter.min()), Given.plain(parameter.max()));
    return new BadInputException(
        parameter.name(), "must be from " + range.min() + " to " + range.max() + ".", range, null);
  }

  static BadInputException tooManyEntries(Parameter parameter, int most) {
    return new BadInputException(
        parameter.name(), "may have at most " + most + " entries.", new TooManyEntries(most), null);
  }

  static BadInputException notRising(Parameter parameter) {
    return new BadInputException(
        parameter.name(),
        "needs at least two points, each further than the one before.",
        new NotRising(),
        null);
  }

  static BadInputException notABox(Parameter parameter) {
    return new BadInputException(
        parameter.name(),
        "must be west,south,east,north in degrees, such as 140.8,37.4,141.2,38.",
        new NotABox(),
        null);
  }

  /** The same fault, in one entry of a list. */
  BadInputException inEntryOf(Parameter list) {
    return new BadInputException(
        list.name(), "has an entry whose " + field + " " + getMessage(), fault, field);
  }

  public String field() {
    return field;
  }

  public Fault fault() {
    return fault;
  }

  /** Where the field is a list, the part of an entry that has the fault. */
  public Optional<String> column() {
    return Optional.ofNullable(column);
  }
}
