package sorami.tracking.files.plannedroutes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.tracking.support.geo.Shapes;

class PlannedRouteFilesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {'fileType': 'Plan', 'mission': {'plannedHomePosition': [37.1, 141.1, 5], 'items': [
          {'type': 'SimpleItem', 'command': 22, 'params': [0, 0, 0, null, 0, 0, 50]},
          {'type': 'SimpleItem', 'command': 195, 'params': [0, 0, 0, 0, 30, 130, 0]},
          {'type': 'ComplexItem', 'complexItemType': 'survey', 'TransectStyleComplexItem': {'Items': [
            {'type': 'SimpleItem', 'command': 16, 'params': [0, 0, 0, null, 37.2, 141.2, 50]}]}},
          {'type': 'SimpleItem', 'command': 20, 'params': [0, 0, 0, 0, 0, 0, 0]}]}}""",
        "\uFEFF{'type': 'Feature', 'geometry': {'type': 'LineString', 'coordinates': [[141.1, 37.1, 9], [141.2, 37.2], [141.1, 37.1]]}}",
        "<kml><Placemark><LineString><coordinates>141.1,37.1,0 141.2,37.2,0\n141.1,37.1</coordinates></LineString></Placemark></kml>"
      })
  void readsEachFormat(String file) {
    assertThat(
            PlannedRouteFiles.read(file.replace('\'', '"').getBytes(UTF_8)).stream()
                .map(Shapes::latLon))
        .containsExactly(new LatLon(37.1, 141.1), new LatLon(37.2, 141.2), new LatLon(37.1, 141.1));
  }

  @Test
  void aFileWithNoLineIsRefused() {
    assertThatThrownBy(() -> PlannedRouteFiles.read("<kml/>".getBytes(UTF_8)))
        .hasMessageContaining("needs a line");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "16 | null, 141.2 | a latitude and a longitude",
        "16 | 37.2, null | a latitude and a longitude",
        "16 | 'n/a', 'n/a' | a latitude and a longitude",
        "null | 37.2, 141.2 | has no command",
        "'go' | 37.2, 141.2 | command must be"
      })
  void aDamagedWaypointIsRefusedRatherThanMovedOrLeftOut(
      String command, String position, String cause) {
    String plan =
        """
        {'mission': {'plannedHomePosition': [37.1, 141.1, 5], 'items': [
          {'command': %s, 'params': [0, 0, 0, null, %s, 50]},
          {'command': 16, 'params': [0, 0, 0, null, 37.3, 141.3, 50]}]}}"""
            .formatted(command, position);

    assertThatThrownBy(() -> PlannedRouteFiles.read(plan.replace('\'', '"').getBytes(UTF_8)))
        .hasMessageContaining(cause);
  }
}
