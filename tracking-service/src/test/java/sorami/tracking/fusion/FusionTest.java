package sorami.tracking.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;

class FusionTest {
  private final Fusion fusion = new Fusion(Duration.ofMinutes(2));
  private TrackState track;

  private Optional<TrackState> hear(int second, double altMslM, double speedMps) {
    Position at =
        Position.newBuilder()
            .setLat(37.6)
            .setLon(141)
            .setAltMslM(altMslM)
            .setSpeedMps(speedMps)
            .build();
    Optional<TrackState> next =
        fusion.advance(
            "uhf:1",
            track,
            Fix.newBuilder()
                .setTransmitter("uhf:1")
                .setTimeMs(second * 1000L)
                .setPosition(at)
                .build());
    track = next.orElse(track);
    return next;
  }

  @Test
  void aLateFixDoesNotMoveTheTrackBack() {
    hear(5, 50, 10);
    assertThat(hear(4, 99, 10)).isEmpty();
  }

  @Test
  void aLongSilenceStartsANewFlight() {
    hear(0, 50, 10);
    assertThat(hear(120, 50, 10).orElseThrow().getFlightStartMs()).isZero();
    assertThat(hear(241, 50, 10).orElseThrow().getFlightStartMs()).isEqualTo(241_000);
  }

  @Test
  void aHoverIsAirborneAndAReturnToTheTakeOffHeightIsALanding() {
    int second = 0;
    for (int altitude = 300; altitude <= 360; altitude += 3) {
      hear(second++, altitude, 0);
    }
    assertThat(track.getClimbMps()).isCloseTo(3, within(0.1));
    for (int i = 0; i < 60; i++) {
      assertThat(hear(second++, 360, 0).orElseThrow().getLanded()).isFalse();
    }
    for (int altitude = 360; altitude > 330; altitude -= 2) {
      hear(second++, altitude, 0);
    }
    assertThat(track.getDescending()).isTrue();
    for (int altitude = 330; altitude >= 300; altitude -= 2) {
      hear(second++, altitude, 0);
    }
    assertThat(track.getLanded()).isTrue();
  }
}
