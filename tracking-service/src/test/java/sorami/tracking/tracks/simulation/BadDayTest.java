package sorami.tracking.tracks.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.tracking.tracks.alertrules.AlertType;

/** Scores every type of alert against the truth of random {@link Scene}s. */
class BadDayTest {
  /** How long after its cause an alert still counts, which covers the longest delay and gap. */
  private static final int GRACE_S = 35;

  private static final class Row {
    int owed;
    int missed;
    int raised;
    int needless;
    int needlessEstimated;
  }

  private final Map<String, Row> rows = new TreeMap<>();
  private double flightHours;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nothingIsMissedAndLittleIsNeedless(boolean tiles) {
    assertHolds(30, tiles);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void soItIsOverAThousandHours(boolean tiles) {
    assertHolds(1000, tiles);
  }

  private void assertHolds(int hours, boolean tiles) {
    for (int n = 0; flightHours < hours; n++) {
      score(new Scene(Seeds.of(n)), tiles);
    }
    System.out.printf(
        "%.0f flight hours, tiles %b: owed, missed, raised, needless, needless but estimated%n",
        flightHours, tiles);
    rows.forEach(
        (type, row) ->
            System.out.printf(
                "| `%s` | %d | %d | %d | %d | %d |%n",
                type, row.owed, row.missed, row.raised, row.needless, row.needlessEstimated));
    assertThat(rows)
        .hasSameSizeAs(EnumSet.complementOf(EnumSet.of(AlertType.REFERRAL, AlertType.WATCH)));
    assertThat(rows).allSatisfy((type, row) -> assertThat(row.missed).as(type).isZero());
    assertThat(rows.values()).allMatch(row -> row.owed > 0);
    int needless =
        rows.values().stream().mapToInt(row -> row.needless).sum() - rows.get("conflict").needless;
    assertThat(needless / flightHours).isLessThanOrEqualTo(0.1);
  }

  private void score(Scene scene, boolean tiles) {
    for (Craft craft : scene.crafts) {
      flightHours +=
          craft.crewed ? 0 : craft.truth.stream().filter(Pilot.State::isInAir).count() / 3600.0;
    }
    List<Episode> alerts = scene.play(tiles);
    Set<Episode> needless = new HashSet<>(alerts);
    for (Cause cause : Cause.of(scene, tiles)) {
      List<Episode> own =
          alerts.stream()
              .filter(
                  alert -> alert.type().equals(cause.type()) && cause.about().test(alert.last()))
              .toList();
      own.stream()
          .filter(alert -> cause.justified().test((int) alert.fromS()))
          .forEach(needless::remove);
      int lastOwedS = -GRACE_S;
      for (int second = 0; second < scene.endS; second++) {
        if (cause.owed().test(second)) {
          int at = second;
          if (at - lastOwedS >= GRACE_S) {
            // A conflict is of use only while it lasts.
            int graceS = cause.type().equals("conflict") ? 8 : GRACE_S;
            boolean told = own.stream().anyMatch(alert -> alert.overlaps(at, at + graceS));
            row(cause.type()).owed++;
            row(cause.type()).missed += told ? 0 : 1;
          }
          lastOwedS = at;
        }
      }
    }
    for (Episode alert : alerts) {
      Row row = row(alert.type());
      row.raised++;
      if (needless.contains(alert)) {
        boolean apart = alert.last().getEstimated() && !couldShowLanding(scene, alert, tiles);
        row.needless += apart ? 0 : 1;
        row.needlessEstimated += apart ? 1 : 0;
      }
    }
  }

  private static boolean couldShowLanding(Scene scene, Episode alert, boolean tiles) {
    return alert.type().equals("link-lost")
        && scene.crafts.stream()
            .anyMatch(
                craft ->
                    craft.subjects.contains(alert.last().getParties(0).getSubject())
                        && craft.showsLanding(tiles));
  }

  private Row row(String type) {
    return rows.computeIfAbsent(type, absent -> new Row());
  }
}
