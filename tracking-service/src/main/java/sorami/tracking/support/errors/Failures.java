package sorami.tracking.support.errors;

import io.vertx.pgclient.PgException;
import java.util.Arrays;
import java.util.StringJoiner;

/** Describes failures for the log. */
public final class Failures {
  private Failures() {}

  /** Leaves out messages, which may quote a row and with it a transmitter or a position. */
  public static String describe(Throwable failure) {
    StringJoiner causes = new StringJoiner(" < ");
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      causes.add(
          cause.getClass().getSimpleName()
              + (cause instanceof PgException pg ? " " + pg.getSqlState() : ""));
    }
    return causes
        + Arrays.stream(failure.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("sorami."))
            .findFirst()
            .map(frame -> " at " + frame)
            .orElse("");
  }
}
