package sorami.edge.bridge.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import sorami.edge.bridge.Sky;

class BoardTest {
  private final Sky sky = new Sky();

  @Test
  void aFeedThatFallsSilentOrBehindIsNotLiveAndIsThenForgotten() {
    sky.tracks(sky.track("a", ""));
    assertThat(sky.after(3000).board.picture().live()).isTrue();
    assertThat(sky.after(100).board.picture().live()).isFalse();
    sky.after(2000)
        .take("{'type': 'tracks', 'now': '" + Sky.START.plusSeconds(1) + "', 'tracks': []}");
    assertThat(sky.board.picture()).returns(false, Picture::live).returns(sky.now(), Picture::now);
    assertThat(sky.after(12_000).board.picture().tracks()).isEmpty();
  }

  @Test
  void aLinkThatIsSlowFromTheStartIsNotLive() {
    sky.after(6000).take("{'type': 'tracks', 'now': '" + Sky.START + "', 'tracks': []}");
    assertThat(sky.board.picture().live()).isFalse();
  }

  @Test
  void aNewConnectionReplacesTheTracksAndKeepsOnlyTheAlertsThatItRepeats() {
    UnaryOperator<String> alert =
        id ->
            "{'type': 'alert', 'alert': {'id': '"
                + id
                + "', 'type': 'zone', 'tracks': [], 'raisedAt': '2027-06-01T03:00:00Z'}}";
    sky.tracks(sky.track("a", "")).take(alert.apply("x")).take(alert.apply("y")).board.connecting();
    assertThat(sky.tracks(sky.track("b", "")).board.picture().alerts()).hasSize(2);
    Picture picture = sky.take(alert.apply("y")).tracks().board.picture();
    assertThat(picture.tracks()).containsOnlyKeys("b");
    assertThat(picture.alerts()).extracting(Alert::id).containsExactly("y");
  }

  /** Java gives "Aa" and "BB" one hash. */
  @Test
  void anAddressIsKeptAndIsNeitherAnotherTracksNorARealAircrafts() {
    int first = sky.tracks(sky.track("Aa", "")).board.picture().addresses().get("Aa");
    assertThat(sky.tracks(sky.track("BB", "")).board.picture().addresses())
        .containsEntry("Aa", first);
    Collection<Integer> all =
        sky.tracks(sky.track("c", "'identity': {'transmitters': ['icao:%06X']}".formatted(first)))
            .board
            .picture()
            .addresses()
            .values();
    assertThat(all)
        .hasSize(3)
        .doesNotHaveDuplicates()
        .doesNotContain(first)
        .allMatch(address -> address >> 20 == 0xB);
  }
}
