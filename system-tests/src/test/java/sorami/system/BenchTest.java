package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Instance;

class BenchTest {
  @Test
  @Tag("slow")
  void aShortRunAccountsForEveryFix() throws Exception {
    Cli.Result result =
        Cli.run(
            Cli.command(
                "bench",
                "--data",
                Instance.shared().root,
                "--aircraft",
                20,
                "--warm-up",
                1,
                "--seconds",
                3,
                "--viewers",
                2,
                "--stalled-viewers",
                1,
                "--json"));
    assertThat(result.status()).as(result.err()).isZero();
    JsonNode report = Api.parse(result.out());
    assertThat(report.get("fixesHeardByAll").asInt()).isEqualTo(20 * 4);
    assertThat(report.get("fixesLost").asInt() + report.get("fixesDoubled").asInt()).isZero();
    assertThat(report.at("/stationToViewer/count").asInt()).isEqualTo(2 * 20 * 3);
    assertThat(report.at("/bareKafkaHop/count").asInt()).isEqualTo(3 * 20 * 3);
    assertThat(report.get("processes").findValuesAsText("name"))
        .contains("kafka", "postgres", "tracking-service", "edge-2");
  }

  @Test
  void aSizePastTheLimitIsRefusedBeforeAnythingStarts() throws Exception {
    assertThat(Cli.run(Cli.command("bench", "--aircraft", 0)).err())
        .contains("--aircraft must be from 1 to");
  }
}
