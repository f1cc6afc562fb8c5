package sorami.tracking.tracks.heartbeats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.proto.Heartbeat;
import sorami.core.proto.StationReport;

class ClockErrorTest {
  private static StationReport station(long aheadOfServerMs, Heartbeat.Builder heartbeat) {
    return StationReport.newBuilder().setSkewMs(aheadOfServerMs).setHeartbeat(heartbeat).build();
  }

  private static StationReport hearing(long aheadOfServerMs, long aheadOfBroadcastsMs) {
    return station(aheadOfServerMs, Heartbeat.newBuilder().setHeardSkewMs(aheadOfBroadcastsMs));
  }

  @Test
  void aStationsOwnWrongClockIsNoErrorOfTheServers() {
    assertThat(ClockError.of(List.of(hearing(3_600_000, 3_600_500)))).isEmpty();
    assertThat(ClockError.of(List.of(station(90_000, Heartbeat.newBuilder())))).isEmpty();
  }

  @Test
  void tellsAServerThatIsAheadFromOneThatIsBehind() {
    assertThat(ClockError.of(List.of(hearing(-60_000, 0)))).hasValue(60_000);
    assertThat(ClockError.of(List.of(hearing(1500, 0)))).hasValue(-1500);
  }

  @ParameterizedTest
  @ValueSource(longs = {8000, 18_000, -3000, -18_000, -1500})
  void aDroneThatIsLateOrHasAWrongClockIsNoErrorOfTheServers(long behindMs) {
    assertThat(ClockError.of(List.of(hearing(0, behindMs)))).isEmpty();
    assertThat(ClockError.of(List.of(hearing(-behindMs, 0)))).hasValue(behindMs);
  }

  @Test
  void oneMisledStationIsOutvotedAndAReceiverGoesBeforeBroadcasts() {
    assertThat(ClockError.of(List.of(hearing(0, 60_000), hearing(0, 500)))).isEmpty();
    assertThat(ClockError.of(List.of(hearing(0, -60_000), hearing(0, 500)))).isEmpty();
    assertThat(ClockError.of(List.of(hearing(0, 60_000), hearing(0, 61_000), hearing(0, 500))))
        .hasValue(60_000);
    assertThat(
            ClockError.of(
                List.of(
                    hearing(0, 60_000),
                    hearing(0, 60_000),
                    station(0, Heartbeat.newBuilder().setGnssSkewMs(100)))))
        .isEmpty();
  }
}
