package sorami.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sorami.core.proto.Fix;

class DeduplicatorTest {
  @Test
  void aSilentTransmitterIsForgotten() {
    Deduplicator recent = new Deduplicator();
    Fix fix = Fix.newBuilder().setTransmitter("uhf:15").setTimeMs(5000).build();
    recent.earlierCopy(fix);
    recent.forgetBefore(5000);
    assertThat(recent.earlierCopy(fix)).hasValue(5000);
    recent.forgetBefore(5001);
    assertThat(recent.earlierCopy(fix)).isEmpty();
  }
}
