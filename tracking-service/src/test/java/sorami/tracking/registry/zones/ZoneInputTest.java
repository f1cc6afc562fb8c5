package sorami.tracking.registry.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.store.ZoneEntity;
import sorami.tracking.support.json.Json;

class ZoneInputTest {
  private static final String RING = "[[141,37],[142,37,5.5],[142,38]]";

  private static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"'));
  }

  @Test
  void onlyKnownFieldsAreStoredEachInItsPlainForm() {
    String sent =
        """
        {'name': ' 港 ', 'junk': 1, 'exempt': 'alpha',
         'volumes': {'junk': [[1]], 'floorM': '1e1', 'ceilingM': 90, 'radiusM': 'wide', 'geometry':
           {'type': 'Feature', 'properties': {'a': 1}, 'geometry':
             {'type': 'Polygon', 'bbox': [], 'coordinates': [[[141,37,{}],[142,37,5.5,7],[142,38]]]}}},
         'periods': {'from': '2027-01-01T09:00:00+09:00', 'junk': 1, 'weekly': {'days': 'mon', 'junk': 1}}}""";
    assertThat(ZoneInput.parse(UUID.randomUUID(), "city", json(sent)).definition())
        .isEqualTo(
            json(
                """
                {'name': '港', 'exempt': ['alpha'],
                 'volumes': [{'floorM': 10.0, 'ceilingM': 90, 'geometry': {'type': 'Polygon', 'coordinates': [%s]}}],
                 'periods': [{'from': '2027-01-01T09:00:00+09:00', 'weekly': [{'days': ['mon']}]}]}"""
                    .formatted(RING)));
  }

  @Test
  void aStoredZoneIsNotPutToTheRulesForInput() {
    ZoneEntity row = new ZoneEntity();
    row.id = UUID.randomUUID();
    row.org = "city";
    row.definition =
        json("{'name': '%s', 'volumes': [{'ceilingM': 1e6, 'geometry': {'type': 'Polygon', 'coordinates': [[[141,37],[142,38],[142,37],[141,38]]]}}]}"
                .formatted("n".repeat(999)))
            .toString();
    assertThatThrownBy(() -> ZoneInput.parse(row.id, row.org, Json.parse(row.definition)))
        .hasMessageContaining("longer than");

    Zone zone = row.change((ObjectNode) json("{'exempt': ['alpha']}"));
    assertThat(zone.name()).hasSize(999);
    assertThat(zone.volumes().get(0).footprint().contains(new LatLon(37.5, 141.1))).isTrue();
  }
}
