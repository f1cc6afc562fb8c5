package sorami.tracking.api.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.core.aircraft.Kind;
import sorami.core.proto.Fix;
import sorami.core.proto.TrackState;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.registry.store.AircraftEntity;
import sorami.tracking.support.geo.Box;

class OutboundOnlyTest {
  private final ObjectMapper json = new ObjectMapper();

  OutboundOnlyTest() {
    new OutboundOnly().customize(json);
  }

  static Stream<Object> internalValues() {
    return Stream.of(
        TrackState.getDefaultInstance(),
        Fix.getDefaultInstance(),
        new AircraftEntity(),
        new StoredFix(Fix.getDefaultInstance(), List.of()),
        new Flight(
            1,
            "uhf:1",
            List.of("uhf:1"),
            Kind.UNKNOWN,
            Instant.EPOCH,
            Instant.EPOCH,
            Box.WORLD,
            false,
            null,
            false));
  }

  @ParameterizedTest
  @MethodSource("internalValues")
  void anInternalValueCannotBeSerialisedEvenInsideAPage(Object value) {
    assertThatThrownBy(() -> json.writeValueAsString(Page.whole(List.of(value))))
        .hasMessageContaining("is internal");
  }

  @Test
  void aViewCan() throws Exception {
    assertThat(json.writeValueAsString(Page.whole(List.of("x")))).contains("\"items\":[\"x\"]");
  }
}
