package sorami.tracking.tracks.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import sorami.core.proto.TrackState;

class PastTracksTest {
  private static final long NOW = 1_800_000_000_000L;
  private static final long HOUR = 3_600_000;

  private final PastTracks past = new PastTracks();

  private void add(int partition, String subject, long timeMs) {
    past.add(
        partition, timeMs, TrackState.newBuilder().setSubject(subject).setTimeMs(timeMs).build());
  }

  @Test
  void aTrackFromTheFirstTimeThatTheClockShowedNowIsLeftOut() {
    for (int partition : List.of(0, 1)) {
      add(partition, "an hour old", NOW);
      add(partition, "last before the step", NOW + HOUR - 60_000);
    }
    add(0, "after the step", NOW - 60_000);
    add(0, "after the step", NOW - 50_000);
    assertThat(past.take(NOW))
        .extracting(TrackState::getSubject, TrackState::getTimeMs)
        .containsExactly(tuple("after the step", NOW - 50_000));
  }
}
