package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.standalone.data.Port;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Formation;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;

/** The benchmark measures how soon the map is live. This holds that it skips, and loses nothing. */
@Tag("slow")
class StallTest {
  /** A record of ingest's is a batch of receptions, and one of tracking's is a fix. */
  @ParameterizedTest
  @CsvSource({"ingest-service, 2000", "tracking-service, 20000"})
  void afterAStallThePresentComesFirstAndHistoryIsFilledIn(String part, int leastSkipped)
      throws Exception {
    Instance sorami = Instance.shared();
    int port = sorami.data().port(part.equals("ingest-service") ? Port.INGEST : Port.HTTP);
    double skipped = Metrics.sum(port, "sorami_skipped_records_total");
    JsonNode report =
        Api.parse(
            Cli.succeed(
                Cli.SORAMI,
                "bench",
                "--data",
                sorami.root,
                "--json",
                "--aircraft",
                1000,
                "--warm-up",
                15,
                "--seconds",
                70,
                "--stall",
                part,
                "--stall-seconds",
                40));

    assertThat(report.at("/afterStall/liveAgainMs").asLong()).as(report.toString()).isNotNegative();
    assertThat(Metrics.sum(port, "sorami_skipped_records_total") - skipped)
        .isGreaterThan(leastSkipped);
    assertThat(report.get("fixesLost").asLong() + report.get("fixesDoubled").asLong()).isZero();
    assertThat(report.get("fixesHeardByAll")).isEqualTo(report.get("fixesSent"));
    try (Formation load = new Formation(sorami, new LatLon(29.6, 124.6))) {
      load.assertANewConflictIsRaised();
    }
  }
}
