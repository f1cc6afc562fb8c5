package sorami.edge.decode;

/** One line or message cannot be used; those around it can. */
public final class BadRecordException extends Exception {
  private static final long serialVersionUID = 1;

  private final Fault fault;

  public BadRecordException(Fault fault, String detail) {
    super(detail, null, false, false);
    this.fault = fault;
  }

  public static BadRecordException value(String field, String text, String expected) {
    return new BadRecordException(
        Fault.BAD_VALUE, "%s '%s' is not %s".formatted(field, shown(text), expected));
  }

  /** An input's text, made fit for a message. */
  public static String shown(String text) {
    return (text.length() > 40 ? text.substring(0, 40) + "..." : text).replaceAll("\\p{Cc}", "?");
  }

  public void reportTo(Sink sink, String place) {
    sink.reject(fault, place, String.valueOf(getMessage()));
  }
}
