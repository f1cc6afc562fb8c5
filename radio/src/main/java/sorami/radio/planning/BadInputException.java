package sorami.radio.planning;

/** Input that makes no sense. The caller puts its own spelling of the field before the message. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String field;

  BadInputException(Parameter parameter, String message) {
    super(message);
    this.field = parameter.name();
  }

  public String field() {
    return field;
  }
}
