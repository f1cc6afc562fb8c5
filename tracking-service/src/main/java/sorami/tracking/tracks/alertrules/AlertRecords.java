package sorami.tracking.tracks.alertrules;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Fixes;
import sorami.core.proto.Alert;
import sorami.core.wire.Protos;

/** Reads alerts from the platform's own topic. */
public final class AlertRecords {
  /** An active alert is repeated every 20 s. One that is not has lost the state that held it. */
  public static final Duration ABANDONED = Duration.ofMinutes(2);

  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private AlertRecords() {}

  public static Optional<Alert> parse(byte @Nullable [] bytes) {
    return Protos.parse(Alert.parser(), bytes)
        .filter(alert -> ID.matcher(alert.getId()).matches() && AlertType.of(alert).isPresent())
        .filter(
            alert -> Fixes.isTime(alert.getRaisedAtMs()) && Fixes.isTime(alert.getUpdatedAtMs()));
  }

  /** An abandoned alert counts as cleared when it was last repeated. */
  public static Alert settled(Alert alert, Instant now) {
    boolean abandoned =
        !alert.hasClearedAtMs()
            && Math.abs(now.toEpochMilli() - alert.getUpdatedAtMs()) > ABANDONED.toMillis();
    return abandoned ? alert.toBuilder().setClearedAtMs(alert.getUpdatedAtMs()).build() : alert;
  }
}
