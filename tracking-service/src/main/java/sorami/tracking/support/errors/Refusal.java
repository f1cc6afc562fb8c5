package sorami.tracking.support.errors;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A request that is not carried out, with its cause. The message is for the client, in English. */
public final class Refusal extends RuntimeException {
  static final Pattern ARGUMENT = Pattern.compile("\\{(\\w+)}");
  private static final long serialVersionUID = 1;

  /** What is wrong with one row of a file. */
  public record OfRow(long row, Refusal refusal) {}

  private final ErrorCode code;
  private final transient Map<String, Object> arguments;
  private final transient List<OfRow> rows;

  private Refusal(ErrorCode code, String message, Map<String, Object> arguments, List<OfRow> rows) {
    super(message, null, false, false);
    this.code = code;
    this.arguments = arguments;
    this.rows = rows;
  }

  static Refusal of(ErrorCode code, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    Map<String, Object> arguments = new LinkedHashMap<>();
    String message =
        ARGUMENT
            .matcher(code.template())
            .replaceAll(
                name -> {
                  Object value = next.next();
                  arguments.put(
                      name.group(1),
                      value instanceof Number || value instanceof List<?>
                          ? value
                          : value.toString());
                  return Matcher.quoteReplacement(value.toString());
                });
    return new Refusal(code, message, arguments, List.of());
  }

  public static Refusal notFound() {
    return ErrorCode.NOT_FOUND.refusal();
  }

  /** The same cause, found in one part of something larger, which the further arguments name. */
  public Refusal within(String messageStart, Map<String, Object> further) {
    Map<String, Object> all = new LinkedHashMap<>(arguments);
    all.putAll(further);
    return new Refusal(code, messageStart + detail(), all, rows);
  }

  public Refusal withRows(List<OfRow> faulty) {
    return new Refusal(code, detail(), arguments, faulty);
  }

  public ErrorCode code() {
    return code;
  }

  public String detail() {
    return String.valueOf(getMessage());
  }

  /** Each is text, a number or a list of texts. */
  public Map<String, Object> arguments() {
    return arguments;
  }

  public List<OfRow> rows() {
    return rows;
  }
}
