package sorami.tracking.tracks.alertrules;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Fixes;
import sorami.core.proto.Alert;
import sorami.core.proto.Condition;
import sorami.core.proto.Level;
import sorami.core.proto.Party;

/** Turns findings that come and go into alerts that are raised once and cleared once. */
public final class AlertBook {
  /** An active alert is published again this often, for replicas that have just started. */
  public static final Duration REPEAT = Duration.ofSeconds(20);

  /** A cause that is over is remembered this long, to number its next alert. */
  private static final long REMEMBERED_MS = 3_600_000;

  private static final long EASING_MS = 5000;

  /** The conditions to keep, and the alerts to publish. */
  public record Turn(List<Condition> conditions, List<Alert> published) {}

  private AlertBook() {}

  /**
   * Weighs what the rules find now against what they found before.
   *
   * @param scope names the flight, so that work done again after a crash gives an alert the same ID
   */
  public static Turn review(
      String scope, List<Condition> before, List<Finding> findings, long nowMs) {
    Map<String, Finding> found = new LinkedHashMap<>();
    findings.forEach(finding -> found.putIfAbsent(finding.key(), finding));
    Map<String, Condition> all = new LinkedHashMap<>();
    before.forEach(condition -> all.put(condition.getKey(), condition));
    found.values().stream()
        .filter(Finding::raises)
        .forEach(
            finding ->
                all.putIfAbsent(
                    finding.key(), Condition.newBuilder().setKey(finding.key()).build()));

    Turn turn = new Turn(new ArrayList<>(), new ArrayList<>());
    for (Condition condition : all.values()) {
      Condition.Builder next = condition.toBuilder();
      Finding finding = found.get(condition.getKey());
      Optional<Alert> published =
          condition.hasAlert()
              ? whileActive(next, finding, nowMs)
              : whileQuiet(next, finding, scope, nowMs);
      published.ifPresent(turn.published()::add);
      if (next.hasAlert()
          || next.hasChangingSinceMs()
          || nowMs - next.getClearedAtMs() < REMEMBERED_MS) {
        turn.conditions().add(next.build());
      }
    }
    return turn;
  }

  /** Clears every active alert at once, as when its track is gone. */
  public static List<Alert> close(List<Condition> conditions, long nowMs) {
    return conditions.stream()
        .filter(Condition::hasAlert)
        .map(condition -> cleared(condition.getAlert(), nowMs))
        .toList();
  }

  private static Optional<Alert> whileQuiet(
      Condition.Builder condition, @Nullable Finding finding, String scope, long nowMs) {
    if (!hasLasted(
            condition,
            finding != null && finding.raises(),
            finding == null ? 0 : finding.afterMs(),
            nowMs)
        || finding == null) {
      return Optional.empty();
    }
    condition.setRaised(condition.getRaised() + 1);
    // The hour tells this cause from an earlier one of the same name that the book has forgotten.
    if (condition.getRaised() == 1) {
      condition.setFirstSeenMs(nowMs);
    }
    String name =
        String.join(
            "/",
            scope,
            condition.getKey(),
            Integer.toString(condition.getRaised()),
            Long.toString(condition.getFirstSeenMs() / REMEMBERED_MS));
    if (finding.details().getLevel() == Level.WARNING) {
      finding.details().setWarnedAtMs(nowMs);
    }
    Alert alert =
        finding
            .details()
            .setId(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString())
            .setType(finding.type().label())
            .setRaisedAtMs(nowMs)
            .setUpdatedAtMs(nowMs)
            .build();
    return Optional.of(condition.setAlert(alert).getAlert());
  }

  private static Optional<Alert> whileActive(
      Condition.Builder condition, @Nullable Finding finding, long nowMs) {
    Alert alert = condition.getAlert();
    // One raised before the clock was set back makes way for one with a true date.
    if (Fixes.isFuture(alert.getUpdatedAtMs(), nowMs)
        || hasLasted(
            condition,
            finding == null,
            AlertType.of(alert).map(type -> type.clearAfterMs).orElse(0L),
            nowMs)) {
      condition.clearAlert().clearChangingSinceMs().clearEasingSinceMs().setClearedAtMs(nowMs);
      return Optional.of(cleared(alert, nowMs));
    }
    if (finding != null && changesLevel(condition, finding, nowMs)) {
      return Optional.of(condition.setAlert(relevelled(alert, finding, nowMs)).getAlert());
    }
    if (nowMs - alert.getUpdatedAtMs() < REPEAT.toMillis()) {
      return Optional.empty();
    }
    return Optional.of(condition.setAlert(alert.toBuilder().setUpdatedAtMs(nowMs)).getAlert());
  }

  /** A caution becomes a warning at once. A warning eases only when its cause has stayed away. */
  private static boolean changesLevel(Condition.Builder condition, Finding finding, long nowMs) {
    Level was = condition.getAlert().getLevel();
    Level is = finding.details().getLevel();
    if (was != Level.WARNING || is != Level.CAUTION || !finding.raises()) {
      condition.clearEasingSinceMs();
      return was == Level.CAUTION && is == Level.WARNING && finding.raises();
    }
    if (!condition.hasEasingSinceMs()) {
      condition.setEasingSinceMs(nowMs);
    }
    return nowMs - condition.getEasingSinceMs() >= EASING_MS;
  }

  /** The parties stay as they were, since their places decide who may see the alert. */
  private static Alert relevelled(Alert alert, Finding finding, long nowMs) {
    List<Party> present = List.copyOf(finding.details().getPartiesList());
    Alert.Builder next =
        finding
            .details()
            .setId(alert.getId())
            .setType(alert.getType())
            .clearParties()
            .addAllParties(alert.getPartiesList())
            .setRaisedAtMs(alert.getRaisedAtMs())
            .setFiguresAtMs(nowMs)
            .setUpdatedAtMs(Math.max(nowMs, alert.getUpdatedAtMs()));
    for (int n = 0; n < Math.min(present.size(), next.getPartiesCount()); n++) {
      next.getPartiesBuilder(n).setSuspect(present.get(n).getSuspect());
    }
    return next.setWarnedAtMs(alert.hasWarnedAtMs() ? alert.getWarnedAtMs() : nowMs).build();
  }

  private static boolean hasLasted(
      Condition.Builder condition, boolean changing, long neededMs, long nowMs) {
    if (changing && (!condition.hasChangingSinceMs() || condition.getChangingSinceMs() > nowMs)) {
      condition.setChangingSinceMs(nowMs);
    }
    boolean lasted = changing && nowMs - condition.getChangingSinceMs() >= neededMs;
    if (lasted || !changing) {
      condition.clearChangingSinceMs();
    }
    return lasted;
  }

  /**
   * Never before its last repeat, whatever the clock says, or readers would take it for old news.
   */
  private static Alert cleared(Alert alert, long nowMs) {
    long atMs = Math.max(nowMs, alert.getUpdatedAtMs());
    return alert.toBuilder().setClearedAtMs(atMs).setUpdatedAtMs(atMs).build();
  }
}
