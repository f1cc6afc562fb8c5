package sorami.tracking.registry.enrolment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.Station;

class BrokerRepairTest {
  private static Station station(String id, int keyVersion) {
    return new Station(id, id, new LatLon(37.6, 141), 10, keyVersion, false, false);
  }

  @Test
  void aKeyThatKafkaKnowsAsWithdrawnGetsNoAccountWhateverTheDatabaseSays() {
    List<Station> stored = List.of(station("new", 1), station("rotated", 7), station("revoked", 7));

    assertThat(BrokerRepair.inForce(stored, Map.of("rotated", 7, "revoked", 8)))
        .extracting(Station::id)
        .containsExactly("new", "rotated");
  }
}
