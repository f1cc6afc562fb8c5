package sorami.edge.bridge.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.edge.bridge.Sky;
import sorami.edge.bridge.picture.OwnAircraft;

class PilotFormatsTest {
  private final Sky sky = new Sky();
  private final Encoder sbs =
      new SbsEncoder(new Encoder.Setup(false, new OwnAircraft(List.of("ｍｉｎｅ 1"), false)));
  private final Encoder gdl90 =
      new Gdl90Encoder(new Encoder.Setup(false, new OwnAircraft(List.of(), true)));

  /** Sections 2.2.4 and 3.5.2 of the specification. */
  @Test
  void gdl90GivesTheSpecificationsWorkedExamples() {
    assertThat(Gdl90.heartbeat(0x81, 0x41, 0xD0DB, 0x0802))
        .asHexString()
        .isEqualTo("7E008141DBD00802B38B7E");
    assertThat(
            Gdl90.traffic(
                new Gdl90.Traffic(
                    false,
                    0,
                    Integer.parseInt("52642511", 8),
                    new LatLon(44.90708, -122.99488),
                    5000.0,
                    true,
                    false,
                    20,
                    25,
                    123.0,
                    64.0,
                    45.0,
                    1,
                    "N825V",
                    false)))
        .asHexString()
        .isEqualTo("7E1400AB45491FEF15A889780F09A907B00120014E3832355620202000" + "57D67E");
  }

  @Test
  void gdl90EscapesItsFlagAndMarksWhatIsUnknown() {
    assertThat(
            Gdl90.traffic(
                new Gdl90.Traffic(
                    false,
                    1,
                    0xB07E7D,
                    new LatLon(45, -45),
                    null,
                    false,
                    false,
                    1e9,
                    1e9,
                    null,
                    null,
                    null,
                    14,
                    "",
                    true)))
        .asHexString()
        .startsWith(
            "7E1401B07D5E7D5D"
                + "200000E00000"
                + "FFF000"
                + "FFF800"
                + "000E"
                + "2020202020202020"
                + "10");
    assertThat(Gdl90.heartbeat(1, 1, 86_399, 0)).asHexString().startsWith("7E0001817F51");
  }

  @Test
  void gdl90ReckonsOnBrieflyAndThenStops() {
    // 500 ft is step 60, and 20 knots with 640 ft/min down is 014 and FF6. Flags 9 are a report,
    // and D a reckoning.
    assertThat(sky.tracks(sky.track("a", ""), sky.track("b", Sky.named("x", true))).hex(gdl90))
        .hasSize(2)
        .last()
        .asString()
        .contains("03C9", "014FF6400E" + "4142313220202020");
    assertThat(sky.after(3000).tracks().hex(gdl90)).hasSize(2).last().asString().contains("03CD");
    assertThat(sky.after(2500).tracks().hex(gdl90)).singleElement().asString().startsWith("7E00");
    assertThat(sky.after(3500).hex(gdl90)).as("no heartbeat on a dead feed").isEmpty();
  }

  /**
   * What QGroundControl's ADSBTCPLink demands: it splits at commas, and reads these cells as these
   * types.
   */
  @Test
  void sbsLinesAreWhatQGroundControlReads() {
    List<String> lines =
        sky.tracks(sky.track("a", "'emergency': true, " + Sky.named("<a&b>,\"髙橋\"", false)))
            .text(sbs);
    assertThat(lines).allMatch(line -> line.matches("MSG,[134],[ -~]*\r\n"));
    List<String[]> cells = lines.stream().map(line -> line.strip().split(",", -1)).toList();
    assertThat(cells)
        .hasSize(3)
        .allMatch(line -> line.length == 22 && line[4].matches("B[0-9A-F]{5}"));
    assertThat(cells.get(0)[10]).isEqualTo("AB12");
    assertThat(
            List.of(
                Integer.parseInt(cells.get(1)[11]),
                Double.parseDouble(cells.get(1)[14]),
                Double.parseDouble(cells.get(1)[15]),
                Integer.parseInt(cells.get(1)[19])))
        .isEqualTo(List.of(500, 35.681236, 139.767125, 1));
    assertThat(List.of(cells.get(2)[12], cells.get(2)[13], cells.get(2)[16]))
        .containsExactly("20", "90", "-640");
    assertThat(cells.get(1)[6] + " " + cells.get(1)[7]).isEqualTo("2027/06/01 03:00:00.000");
  }

  @Test
  void sbsSendsEachFixOnceAndNoneThatIsOldFrozenOrThePilotsOwn() {
    String old = sky.track("old", "");
    sky.after(5500).board.connecting();
    sky.tracks(
        old,
        sky.track("frozen", "'suspect': 'frozen'"),
        sky.track("mine", Sky.named("Mine 1", true)),
        sky.track("namesake", Sky.named("Mine 1", false)));
    assertThat(sky.text(sbs)).hasSize(3).first().asString().contains(",MINE1,");
    assertThat(sky.after(1000).tracks().text(sbs)).isEmpty();
  }

  @Test
  void aNameToLeaveOutThatNoTrackHasIsKnown() {
    OwnAircraft own = new OwnAircraft(List.of("JA-01 X", "mine"), false);
    assertThat(sky.tracks(sky.track("a", "'callSign': 'JA01X'")).board.picture().tracks().values())
        .singleElement()
        .matches(own);
    assertThat(own.unmet(sky.board.picture())).containsExactly("mine");
  }

  @Test
  void sbsReplacesANameThatIsWithdrawnEvenWithNoNewFix() {
    String anonymous = sky.track("a", "");
    assertThat(sky.tracks(sky.track("a", Sky.named("Rival", false))).text(sbs).get(0))
        .contains(",RIVAL,");
    assertThat(sky.after(20_000).tracks(anonymous).text(sbs))
        .singleElement()
        .asString()
        .startsWith("MSG,1")
        .contains(",AB12,");
  }
}
