package sorami.radio.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import sorami.core.frame.Burst;
import sorami.radio.traffic.Simulator.Heard;

class SimulatorTest {
  private static final long START = 1_780_000_000;

  private static List<Heard> run(long seed, int seconds) {
    Simulator simulator = new Simulator(Minamisoma.scenario(), seed);
    return LongStream.range(START, START + seconds)
        .mapToObj(simulator::second)
        .flatMap(List::stream)
        .toList();
  }

  @Test
  void aSeedRepeatsItsRun() {
    assertThat(run(1, 20)).isEqualTo(run(1, 20)).isNotEqualTo(run(2, 20));
  }

  @Test
  void stationsOverlapAndEachMissesSomeBursts() {
    List<Heard> heard = run(1, 1200);
    Map<Burst, Long> copies =
        heard.stream()
            .collect(Collectors.groupingBy(h -> h.frame().burst(), Collectors.counting()));
    assertThat(new HashSet<>(copies.values())).containsExactlyInAnyOrder(1L, 2L, 3L);
    assertThat(copies.size() / (8 * 1200.0)).isBetween(0.9, 0.999);
  }

  @Test
  void noAircraftJumps() {
    for (Scenario.Aircraft aircraft : Minamisoma.scenario().aircraft()) {
      FlightPlan plan = aircraft.plan();
      for (int second = 0; second < 2 * plan.periodS(); second++) {
        FlightPlan.Pose a = plan.at(second);
        FlightPlan.Pose b = plan.at(second + 1);
        assertThat(a.position().distanceM(b.position()))
            .isLessThan(aircraft.kind().crewed() ? 46 : 25);
        assertThat(Math.abs(a.altMslM() - b.altMslM())).isLessThan(3.1);
      }
    }
  }
}
