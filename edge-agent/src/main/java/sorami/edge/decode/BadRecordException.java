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
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return new BadRecordException(
        Fault.BAD_VALUE,
        "%s '%s' is not %s".formatted(field, shown.replaceAll("\\p{Cc}", "?"), expected));
  }

  public void reportTo(Sink sink, String place) {
    sink.reject(fault, place, String.valueOf(getMessage()));
  }
}
