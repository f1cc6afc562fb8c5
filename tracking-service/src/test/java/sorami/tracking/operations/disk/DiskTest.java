package sorami.tracking.operations.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class DiskTest {
  private static final long GB = 1_000_000_000;
  private static final long HOUR_NS = Duration.ofHours(1).toNanos();

  private final ThrottleRule rule = new ThrottleRule();
  private Set<String> held = Set.of();

  /** On a disk that is low under 5 GB, with a reserve of 1 GB. */
  private Set<String> choose(double freeGb, double floodPerS) {
    Map<String, Double> perS = Map.of("flood", floodPerS, "busy", 30_000.0, "quiet", 300.0);
    DiskSpace disk =
        new DiskSpace("kafka", (long) (freeGb * GB), 100 * GB, 5 * GB, GB, OptionalDouble.empty());
    held =
        Set.copyOf(
            rule.choose(
                perS.keySet().stream().collect(Collectors.toMap(id -> id, held::contains)),
                perS,
                List.of(disk)));
    return held;
  }

  @Test
  void theHeaviestStationsAreHeldBackFirstAndLetGoLast() {
    assertThat(choose(6, 1_400_000)).isEmpty();
    assertThat(choose(4.9, 1_400_000)).containsOnly("flood");
    assertThat(choose(4.9, 1000))
        .as("it sends little only because it is held")
        .containsOnly("flood");
    assertThat(choose(1.5, 1000)).containsOnly("flood", "busy");
    assertThat(choose(0.9, 1000)).containsOnly("flood", "busy", "quiet");
    assertThat(choose(5.5, 1000)).containsOnly("flood");
    assertThat(choose(6.5, 1000)).isEmpty();
  }

  @Test
  void daysLeftGoByTheLastDay() {
    DiskTrend trend = new DiskTrend();
    assertThat(trend.daysLeft(100 * GB, 0)).isEmpty();
    assertThat(trend.daysLeft(96 * GB, HOUR_NS).getAsDouble()).isCloseTo(1, within(1e-9));
    assertThat(trend.daysLeft(90 * GB, 25 * HOUR_NS).getAsDouble()).isCloseTo(15, within(1e-9));
    assertThat(trend.daysLeft(95 * GB, 26 * HOUR_NS)).isEmpty();
  }
}
