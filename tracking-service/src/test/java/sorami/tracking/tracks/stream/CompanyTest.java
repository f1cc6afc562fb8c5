package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.fusion.Script;
import sorami.tracking.visibility.World;

/** Pairs that are one aircraft, or mean to be close. */
class CompanyTest {
  private static final LatLon HOME = World.ALPHA_SITE;

  private final Rig rig = new Rig();

  @BeforeEach
  void register() {
    rig.world.register("alpha", null, "uhf:1");
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private static Script mission(String transmitter, LatLon from, double groundMslM, long seed) {
    Random random = new Random(seed);
    return new Script(transmitter, from, groundMslM)
        .saying(
            position -> {
              LatLon heard = Sample.noisy(LatLon.of(position.build()), 1.5, random);
              position.setLat(heard.lat()).setLon(heard.lon()).setKind(0);
              position.setAltMslM(position.getAltMslM() + 2 * random.nextGaussian());
            })
        .stay(10)
        .to(groundMslM + 60)
        .fly(60, 90, 12)
        .fly(60, 0, 12)
        .stay(30);
  }

  @Test
  void aBeaconAndTheRemoteIdOfOneDroneDoNotConflictAndShareNoRights() {
    rig.play(mission("uhf:1", HOME, 35, 1), mission("rid:A", HOME.moved(0, 2), 39, 2));
    assertThat(rig.alerts).isEmpty();
    assertThat(rig.track("rid:A").fieldNames())
        .toIterable()
        .contains("id")
        .doesNotContain("identity");
    assertThat(rig.track("uhf:1").toString()).doesNotContain("rid:A");
  }

  @ParameterizedTest
  @CsvSource({
    "rid:A, 22, 0, nobody",
    "rid:A, 12, 0, nobody",
    "rid:A, 0, 24, nobody",
    "uhf:2, 5, 0, nobody",
    "rid:A, 5, 0, bravo",
    "icao:84ABCD, 5, 0, nobody"
  })
  void aRealSecondAircraftThatKeepsPaceDoes(
      String other, double besideM, double aboveM, String owner) {
    if (!owner.equals("nobody")) {
      rig.world.register(owner, null, other);
    }
    rig.play(mission("uhf:1", HOME, 35, 1), mission(other, HOME.moved(0, besideM), 35 + aboveM, 2));
    assertThat(rig.alerts("conflict")).isNotEmpty();
  }

  @Test
  void oneThatHasClosedInStaysInConflictHoweverCloselyItFollows() {
    rig.play(
        new Script("uhf:1", HOME, 80).fly(120, 90, 10),
        new Script("rid:A", HOME.moved(270, 103), 80).fly(20, 90, 15).fly(100, 90, 10));
    assertThat(rig.alerts("conflict")).singleElement().matches(alert -> !alert.hasClearedAtMs());
  }

  @Test
  void twoThatLeaveNeighbouringPadsOneAfterTheOtherAreTwo() {
    rig.play(
        new Script("uhf:1", HOME, 35).stay(30).to(60).stay(40),
        new Script("rid:A", HOME.moved(0, 6), 35).stay(45).to(60).stay(20));
    assertThat(rig.types()).containsExactly("conflict");
  }

  @ParameterizedTest
  @CsvSource({"alpha, show, 0", "alpha, survey, 1", "alpha, , 1", "bravo, show, 1"})
  void onlyAircraftOfOneOwnersFormationDoNotConflict(
      String owner, String formation, int conflicts) {
    rig.world.register("alpha", null, "show", List.of("uhf:2"));
    rig.world.register(owner, null, formation, List.of("uhf:3"));
    rig.play(mission("uhf:2", HOME, 35, 1), mission("uhf:3", HOME.moved(0, 20), 35, 2));
    assertThat(rig.alerts("conflict")).hasSize(conflicts);
  }
}
