package sorami.edge.bridge.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;
import sorami.core.geo.LatLon;
import sorami.edge.bridge.Sky;
import sorami.edge.bridge.feed.Server;
import sorami.edge.bridge.picture.Outline;

class CotEncoderTest {
  private final Sky sky = new Sky();
  private final Encoder cot = new CotEncoder(new Encoder.Setup(false, track -> true));

  private static String at(String event, String path) {
    try {
      return XPathFactory.newInstance()
          .newXPath()
          .evaluate("/event/" + path, new InputSource(new StringReader(event)));
    } catch (XPathExpressionException e) {
      throw new AssertionError(event, e);
    }
  }

  private List<String> next(String path) {
    return sky.text(cot).stream().map(event -> at(event, path)).toList();
  }

  @Test
  void aTrackIsDatedByItsFixAndItsHeightIsAboveTheEllipsoid() {
    String name = "<a&b>,\"髙橋\"𠮷";
    String track = sky.track("a", Sky.named(name + "\\u0001", true));
    String event = sky.tracks().after(2000).tracks(track).text(cot).get(0);
    assertThat(event).startsWith("<?xml ").endsWith("</event>").doesNotContain("SECRET");
    assertThat(
            Stream.of(
                    "@type",
                    "@time",
                    "@start",
                    "@stale",
                    "point/@hae",
                    "point/@ce",
                    "detail/track/@speed",
                    "detail/contact/@callsign")
                .map(path -> at(event, path)))
        .containsExactly(
            "a-f-A-M-H-Q",
            "2027-06-01T03:00:00.000Z",
            "2027-06-01T03:00:00.000Z",
            "2027-06-01T03:00:10.000Z",
            "188.8",
            "10.0",
            "10.29",
            name + " ");
  }

  @Test
  void aMarkerIsSentOnceForEachFixAndRemovedWithItsTrackOrItsName() {
    String anonymous = sky.track("b", "");
    sky.tracks(sky.track("a", "'altMslM': null"), sky.track("b", Sky.named("Rival", false)));
    assertThat(next("point/@hae")).containsExactlyInAnyOrder("9999999", "188.8");
    sky.after(11_000).tracks();
    assertThat(sky.text(cot)).isEmpty();
    sky.take(
        "{'type': 'tracks', 'now': '%s', 'tracks': [%s], 'gone': ['a']}"
            .formatted(sky.now(), anonymous));
    assertThat(next("self::*[@type='t-x-d-d']/detail[__forcedelete]/link/@uid"))
        .containsExactlyInAnyOrder("sorami.a", "sorami.b");
  }

  @Test
  void zonesAndAlertsAreRenewedOnlyWhileTheFeedIsLive() throws Exception {
    String ring =
        IntStream.rangeClosed(0, 5000)
            .mapToObj(n -> new LatLon(35, 139).moved(n * 0.072, 1000))
            .map(at -> "[" + at.lon() + "," + at.lat() + "]")
            .collect(Collectors.joining(","));
    sky.board.setZones(
        Outline.of(
            Server.JSON.readTree(
                """
        {"id": "z", "name": "港", "active": true, "volumes": [{"geometry": {"type": "Point", "coordinates": [139, 35]}, "radiusM": 500, "ceilingM": 150},
         {"geometry": {"type": "Polygon", "coordinates": [[%s]]}}]}"""
                    .formatted(ring))));
    sky.tracks(sky.track("a", ""))
        .take(
            "{'type': 'alert', 'alert': {'id': 'x', 'type': 'zone', 'tracks': ['a'], 'raisedAt': '2027-06-01T03:00:00Z'}}");
    List<String> events = sky.text(cot);
    assertThat(events)
        .map(event -> at(event, "@type"))
        .containsExactly("a-u-A-M-H-Q", "b-a-g", "u-d-c-c", "u-d-f");
    assertThat(at(events.get(2), "detail/remarks")).isEqualTo("ceiling 150 m AGL");
    assertThat(events.get(3).split("<link ", -1).length).isBetween(60, 201);
    sky.after(21_000).tracks();
    assertThat(next("@type")).containsExactly("b-a-g", "u-d-c-c", "u-d-f");
    assertThat(sky.after(14_000).text(cot)).isEmpty();
    sky.after(2000);
    assertThat(next("@type")).hasSize(4).containsOnly("t-x-d-d");
  }

  @Test
  void aGrantedNameIsRemovedAsSoonAsTheFeedIsLate() {
    assertThat(
            sky.tracks(
                    sky.track("own", Sky.named("a", true)),
                    sky.track("granted", Sky.named("b", false)))
                .text(cot))
        .hasSize(2);
    sky.after(3100);
    assertThat(next("self::*[@type='t-x-d-d']/detail/link/@uid")).containsExactly("sorami.granted");
  }

  @Test
  void aServerIsFirstToldWhoConnectsAndThenAllAgain() {
    Encoder client = new CotEncoder(new Encoder.Setup(true, track -> false));
    sky.tracks(sky.track("a", ""));
    for (int connection = 0; connection < 2; connection++, client.reconnected()) {
      assertThat(sky.text(client))
          .map(event -> at(event, "@type"))
          .containsExactly("a-f-G-U-C", "a-u-A-M-H-Q");
    }
  }
}
