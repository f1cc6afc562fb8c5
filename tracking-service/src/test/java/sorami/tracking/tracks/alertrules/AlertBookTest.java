package sorami.tracking.tracks.alertrules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Alert;
import sorami.core.proto.Condition;

class AlertBookTest {
  private static final long NOW = 1_800_000_000_000L;
  private static final long HOUR = 3_600_000;

  private List<Condition> conditions = List.of();

  private List<Alert> review(AlertType type, long nowMs) {
    AlertBook.Turn turn =
        AlertBook.review("flight", conditions, Finding.of(type, true, Alert.newBuilder()), nowMs);
    conditions = turn.conditions();
    return turn.published();
  }

  @Test
  void afterAStepBackAnActiveAlertIsClearedAndRaisedAgainWithATrueDate() {
    Alert first = review(AlertType.STATION_DOWN, NOW).get(0);
    assertThat(review(AlertType.STATION_DOWN, NOW - HOUR))
        .extracting(Alert::getId, Alert::getClearedAtMs)
        .containsExactly(tuple(first.getId(), NOW));
    Alert second = review(AlertType.STATION_DOWN, NOW - HOUR + 500).get(0);
    assertThat(second.getId()).isNotEqualTo(first.getId());
    assertThat(second.getRaisedAtMs()).isEqualTo(NOW - HOUR + 500);
  }

  @Test
  void aCauseThatMustLastIsTimedAnewAfterAStepBack() {
    assertThat(review(AlertType.ALTITUDE, NOW)).isEmpty();
    assertThat(review(AlertType.ALTITUDE, NOW - HOUR)).isEmpty();
    assertThat(review(AlertType.ALTITUDE, NOW - HOUR + 2000)).hasSize(1);
  }
}
