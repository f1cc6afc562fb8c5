package sorami.tracking.files.plannedroutes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.tracking.files.Mutations;
import sorami.tracking.files.Zips;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.LeftOut;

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
            PlannedRouteFiles.read(file.replace('\'', '"').getBytes(UTF_8), new LeftOut.Notes())
                .stream()
                .map(Shapes::latLon))
        .containsExactly(new LatLon(37.1, 141.1), new LatLon(37.2, 141.2), new LatLon(37.1, 141.1));
  }

  @Test
  void aFileWithNoLineIsRefused() {
    assertThatThrownBy(() -> PlannedRouteFiles.read("<kml/>".getBytes(UTF_8), new LeftOut.Notes()))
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

    assertThatThrownBy(
            () ->
                PlannedRouteFiles.read(
                    plan.replace('\'', '"').getBytes(UTF_8), new LeftOut.Notes()))
        .hasMessageContaining(cause);
  }

  private static final String WAYPOINTS =
      """
    QGC WPL 110\r
    0\t1\t0\t16\t0\t0\t0\t0\t37.1\t141.1\t5.0\t1\r
    1\t0\t3\t22\t0\t0\t0\t0\t0\t0\t50.0\t1\r
    2\t0\t3\t201\t0\t0\t0\t0\t30.0\t130.0\t0\t1\r
    3\t0\t3\t16\t0\t0\t0\tnan\t37.2\t141.2\t50.0\t1\r
    4\t0\t3\t20\t0\t0\t0\t0\t0\t0\t0\t1\r
    """;

  private static final String LITCHI =
      """
    latitude,longitude,altitude(m),heading(deg),poi_latitude,poi_longitude
    37.1,141.1,30,0,30,130
    37.2,141.2,30,0,0,0
    37.1,141.1,30,0,0,0
    """;

  private static String wpml(String... points) {
    return Stream.of(points)
        .map(point -> point.split(" ", -1))
        .map(
            point ->
                "<Placemark><Point><coordinates>%s</coordinates></Point><wpml:index>%s</wpml:index></Placemark>"
                    .formatted(point[1], point[0]))
        .collect(
            Collectors.joining(
                "",
                "<kml xmlns:wpml='http://www.dji.com/wpmz/1.0.2'><Document><Folder>",
                "</Folder></Document></kml>"));
  }

  static Stream<Arguments> planners() {
    String points =
        "<X lat='37.1' lon='141.1'/><X lat='37.2' lon='141.2'/><X lat='37.1' lon='141.1'/>";
    return Stream.of(
        Arguments.of(WAYPOINTS, ""),
        Arguments.of(
            WAYPOINTS.replace('.', ',') + "5\t0\t3\t177\t3\t2\t0\t0\t0\t0\t0\t1", "DO_JUMP 5"),
        Arguments.of(WAYPOINTS.replace('\t', ' '), ""),
        Arguments.of(LITCHI, ""),
        Arguments.of(LITCHI.replace(',', ';').replace('.', ','), ""),
        Arguments.of(
            "<gpx><wpt lat='30' lon='130'><name>depot</name></wpt><rte>"
                + points.replace("X", "rtept")
                + "</rte></gpx>",
            "depot"),
        Arguments.of(
            "<gpx><trk><trkseg>" + points.replace("X", "trkpt") + "</trkseg></trk></gpx>", ""),
        Arguments.of(
            "<kml xmlns:gx='g'><Placemark><gx:Track><gx:coord>141.1 37.1 5</gx:coord><gx:coord>141.2 37.2 5</gx:coord><gx:coord>141.1 37.1 5</gx:coord></gx:Track></Placemark></kml>",
            ""),
        Arguments.of(
            Zips.of(
                "wpmz/template.kml",
                wpml("0 130,30", "1 131,31"),
                "wpmz/waylines.wpml",
                wpml("1 141.2,37.2", "0 141.1,37.1", "2 141.1,37.1")),
            "wpmz/template.kml"),
        Arguments.of(Zips.of("a.csv", LITCHI, "b.waypoints", WAYPOINTS), "b.waypoints"));
  }

  @ParameterizedTest
  @MethodSource("planners")
  void readsWhatPlannersWriteAndNamesTheRest(Object file, String rest) {
    LeftOut.Notes leftOut = new LeftOut.Notes();
    assertThat(
            PlannedRouteFiles.read(
                    file instanceof String text ? text.getBytes(UTF_8) : (byte[]) file, leftOut)
                .stream()
                .map(Shapes::latLon))
        .containsExactly(new LatLon(37.1, 141.1), new LatLon(37.2, 141.2), new LatLon(37.1, 141.1));
    assertThat(
            leftOut.list().stream()
                .map(one -> one.name() == null ? one.file() : one.name())
                .collect(Collectors.joining()))
        .isEqualTo(rest);
  }

  @Test
  void aRowThatCannotBeReadIsNamed() {
    Map.of(
            WAYPOINTS.replace("37.2\t", ""),
            5,
            WAYPOINTS.replace("3\t0\t3\t16", "3\t0\t1\t16"),
            5,
            LITCHI.replace("37.2", "N/A"),
            3)
        .forEach(
            (file, line) ->
                assertThatThrownBy(
                        () -> PlannedRouteFiles.read(file.getBytes(UTF_8), new LeftOut.Notes()))
                    .hasMessageStartingWith("Line " + line + " "));
  }

  @ParameterizedTest
  @MethodSource("planners")
  @Timeout(120)
  void noMutationGivesAnythingButARouteOrARefusal(Object file) {
    byte[] sample = file instanceof String text ? text.getBytes(UTF_8) : (byte[]) file;
    Mutations.of(
        sample,
        bytes ->
            assertThat(PlannedRouteFiles.read(bytes, new LeftOut.Notes()))
                .map(Shapes::latLon)
                .allMatch(LatLon::isOnEarth));
  }
}
