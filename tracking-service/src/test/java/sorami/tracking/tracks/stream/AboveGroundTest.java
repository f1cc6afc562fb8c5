package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Fix;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.fusion.Script;
import sorami.tracking.visibility.World;

class AboveGroundTest {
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

  @ParameterizedTest
  @CsvSource({"3, false", "40, true"})
  void everyViewerGetsTheHeightOverTheTerrainMarkedWhereThatIsRough(
      double errorM, boolean estimated) {
    rig.terrainMslM = OptionalDouble.of(400);
    rig.slope = 0.1;
    rig.terrainErrorM = errorM;
    rig.play(new Script("uhf:1", HOME, 520).fly(21, 90, 10));
    for (JsonNode track : List.of(rig.track("uhf:1"), rig.track("uhf:1", "city", "observer"))) {
      assertThat(track.path("heightAglM").asDouble()).isCloseTo(100, within(2.0));
      assertThat(track.path("groundMslM").asDouble()).isCloseTo(420, within(2.0));
      assertThat(track.path("heightAglEstimated").asBoolean()).isEqualTo(estimated);
    }
  }

  @Test
  void aHeightFarUnderTheGroundIsNotGivenAsExact() {
    rig.terrainMslM = OptionalDouble.of(400);
    rig.play(new Script("uhf:1", HOME, 365).fly(21, 90, 10));
    assertThat(rig.track("uhf:1").path("heightAglM").asDouble()).isCloseTo(-35, within(2.0));
    assertThat(rig.track("uhf:1").path("heightAglEstimated").asBoolean()).isTrue();
  }

  @Test
  void withNoTerrainOnlyThoseWhoMaySeeTheTakeOffGetAnEstimateFromIt() {
    rig.play(new Script("uhf:1", HOME, 300).stay(25).to(380).fly(20, 90, 10));
    assertThat(rig.track("uhf:1").path("heightAglM").asDouble()).isCloseTo(80, within(2.0));
    assertThat(rig.track("uhf:1").path("heightAglEstimated").asBoolean()).isTrue();
    assertThat(rig.track("uhf:1", "city", "observer").fieldNames())
        .toIterable()
        .contains("altMslM")
        .doesNotContain("heightAglM");
  }

  @Test
  void aDroneFirstHeardInTheAirOverUnknownGroundHasNoHeight() {
    rig.play(new Script("uhf:1", HOME, 300).stay(25).fly(20, 90, 10));
    assertThat(rig.track("uhf:1").fieldNames())
        .toIterable()
        .contains("altMslM")
        .doesNotContain("heightAglM");
  }

  @ParameterizedTest
  @CsvSource({"170, 0", "200, 1"})
  void roughGroundRaisesTheHeightAlertOnlyBeyondItsError(double heightM, int alerts) {
    rig.terrainMslM = OptionalDouble.of(400);
    rig.terrainErrorM = 40;
    rig.play(new Script("uhf:1", HOME, 400 + heightM).fly(30, 90, 10));
    assertThat(rig.alerts("altitude")).hasSize(alerts).allMatch(Alert::getEstimated);
  }

  /** A wing glides ten times its height. Over a slope of 5% it goes twice as far downhill. */
  @ParameterizedTest
  @CsvSource({"0, 500, 650", "-0.05, 900, 1300"})
  void theSearchAreaGoesByTheHeightAboveTheGroundWithinReach(
      double slope, double leastM, double mostM) {
    rig.terrainMslM = OptionalDouble.of(1000);
    rig.slope = slope;
    rig.fly(
        10,
        second -> {
          Fix.Builder fix = Sample.fix("uhf:1", second, HOME.moved(0, 20.0 * second), 1050, 20, 0);
          fix.getPositionBuilder().setKind(Kind.FIXED_WING.code());
          return fix;
        });
    rig.idle(20);
    assertThat(rig.track("uhf:1").at("/searchArea/radiusM").asDouble()).isBetween(leastM, mostM);
  }
}
