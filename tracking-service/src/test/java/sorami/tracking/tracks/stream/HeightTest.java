package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Datum;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.tracking.tracks.fusion.Script;
import sorami.tracking.visibility.World;

/** Heights that are relative, barometric, absent or at odds with each other. */
class HeightTest {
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
  @CsvSource({"0.15, false", "0.5, false", "0.3, true"})
  void aDroneThatFollowsASlopeIsInALowZoneAndNotTooHigh(double slope, boolean tiles) {
    rig.terrainMslM = tiles ? OptionalDouble.of(20) : OptionalDouble.empty();
    rig.slope = slope;
    rig.zone(HOME.moved(90, 1200), 500, ", 'ceilingM': 150", "");
    rig.play(new Script("uhf:1", HOME, 20).stay(5).to(60).fly(140, 90, 10, 10 * slope));
    assertThat(rig.alerts.values())
        .singleElement()
        .matches(alert -> alert.getType().equals("zone") && alert.getEstimated() != tiles);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDroneThatClimbsOverThatZoneIsTooHighAndNotInIt(boolean tiles) {
    rig.terrainMslM = tiles ? OptionalDouble.of(20) : OptionalDouble.empty();
    rig.zone(HOME.moved(90, 30), 30, ", 'ceilingM': 150", "");
    rig.play(new Script("uhf:1", HOME, 20).stay(5).to(320).fly(20, 90, 10));
    assertThat(rig.types()).containsExactly("altitude");
  }

  @Test
  void aGentleClimbThatLevelsOffTooHighIsToldAsAnEstimate() {
    rig.play(new Script("uhf:1", HOME, 20).stay(5).fly(100, 90, 10, 2).fly(20, 90, 10));
    assertThat(rig.alerts("altitude")).singleElement().matches(Alert::getEstimated);
  }

  @ParameterizedTest
  @CsvSource({"160, 1", "120, 0"})
  void aHeightAboveTakeOffAloneIsShownAndHeldAgainstTheLimit(double heightM, int alerts) {
    rig.play(
        new Script("uhf:1", HOME, heightM)
            .saying(
                position -> position.setHeightAboveTakeoffM(position.getAltMslM()).clearAltMslM())
            .fly(8, 90, 8, 1));
    assertThat(rig.track("uhf:1").has("altMslM")).isFalse();
    assertThat(rig.track("uhf:1", "city", "observer").path("heightAboveTakeoffM").asDouble())
        .isEqualTo(heightM + 7);
    assertThat(rig.alerts("altitude")).hasSize(alerts).allMatch(Alert::getEstimated);
  }

  @Test
  void bothHeightsTogetherWouldPlaceTheDepotSoOnlyTheOwnerGetsBoth() {
    rig.play(
        new Script("uhf:1", HOME, 90)
            .saying(position -> position.setHeightAboveTakeoffM(55))
            .fly(5, 90, 8));
    assertThat(rig.track("uhf:1").path("heightAboveTakeoffM").asDouble()).isEqualTo(55);
    assertThat(rig.track("uhf:1", "city", "observer").fieldNames())
        .toIterable()
        .contains("altMslM")
        .doesNotContain("heightAboveTakeoffM");
  }

  /** By the standard atmosphere, 1030 hPa reads 138 m low and 990 hPa 195 m high. */
  @ParameterizedTest
  @CsvSource({
    "1030, -138, nothing, 20, 1",
    "990, 195, nothing, 20, 1",
    "990, 195, nothing, 900, 0",
    "1030, -138, traffic, 20, 1",
    "1030, -138, traffic, 200, 0",
    "990, 195, traffic, -60, 1",
    "990, 195, traffic, 200, 0",
    "1030, -138, setting, 20, 1",
    "1030, -138, setting, 200, 0",
    "990, 195, setting, -60, 1",
    "990, 195, setting, 200, 0",
    "1030, -138, an expired setting, 200, 1",
    "1030, -138, traffic and a liar, 20, 1"
  })
  void aPressureAltitudeIsCorrectedByWhatIsKnownOfTheWeather(
      double qnhHpa, double readsHighM, String known, double aboveM, int conflicts) {
    if (known.contains("setting")) {
      Instant until = World.NOW.plusSeconds(known.contains("expired") ? -1 : 3600);
      rig.world.rows.settings.put("qnhHpa", DoubleNode.valueOf(qnhHpa));
      rig.world.rows.settings.put("qnhUntil", TextNode.valueOf(until.toString()));
    }
    rig.play(
        new Script("uhf:1", HOME.moved(270, 600), 100).fly(60, 90, 10),
        new Script("icao:84ABCD", HOME.moved(90, 3000), 100 + aboveM + readsHighM)
            .saying(position -> position.setDatum(Datum.PRESSURE).setKind(0))
            .fly(60, 270, 50),
        barometer("rid:A", 8000, readsHighM, known.contains("traffic")),
        barometer("rid:B", 9000, readsHighM - 150, known.contains("liar")));
    assertThat(rig.alerts("conflict")).hasSize(conflicts);
  }

  private static Script barometer(String name, double awayM, double readsHighM, boolean heard) {
    return new Script(name, HOME.moved(0, awayM), 80)
        .heard(heard)
        .saying(position -> position.setPressureAltM(80 + readsHighM))
        .fly(60, 0, 10);
  }

  @ParameterizedTest
  @CsvSource({"9000, false, 0", "2000, false, 1", "2000, true, 0", "400, true, 1"})
  void aDroneWithNoHeightConflictsOnlyWithWhatADroneCouldReach(
      double otherMslM, boolean tiles, int conflicts) {
    rig.terrainMslM = tiles ? OptionalDouble.of(20) : OptionalDouble.empty();
    rig.play(
        new Script("uhf:1", HOME, 0).saying(Position.Builder::clearAltMslM).fly(40, 90, 10),
        new Script("icao:84ABCD", HOME.moved(90, 8000), otherMslM)
            .saying(position -> position.setDatum(Datum.PRESSURE).setKind(0))
            .fly(40, 270, 200));
    assertThat(rig.alerts("conflict")).hasSize(conflicts);
  }

  @ParameterizedTest
  @ValueSource(doubles = {42, -42})
  void aBetterSourceThatJoinsMovesTheHeightGraduallyAndIsNoClimb(double higherM) {
    rig.world.register("alpha", null, "rid:A", "mav:north/1");
    Script remoteId = new Script("rid:A", HOME, 100).stay(10).to(230).stay(150).to(100).stay(10);
    List<Double> heights = new ArrayList<>();
    rig.run(
        remoteId.length(),
        second -> {
          if (second > 60 && second < 200) {
            heights.add(rig.track("rid:A").get("altMslM").asDouble());
          }
          Fix.Builder first = remoteId.at(second).orElseThrow();
          Fix.Builder telemetry =
              first.clone().setTransmitter("mav:north/1").setTimeMs(first.getTimeMs() + 300);
          telemetry.getPositionBuilder().setAltMslM(first.getPosition().getAltMslM() + higherM);
          return second < 70 ? List.of(first) : List.of(first, telemetry);
        });
    rig.idle(20);
    assertThat(IntStream.range(1, heights.size()))
        .allMatch(n -> Math.abs(heights.get(n) - heights.get(n - 1)) < 1);
    assertThat(heights)
        .last()
        .satisfies(last -> assertThat(last).isCloseTo(230 + higherM, within(1.0)));
    assertThat(rig.alerts).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "8, 1"})
  void oneWildHeightCostsOnlyItselfButOneThatLastsIsBelieved(int lastsS, int alerts) {
    rig.terrainMslM = OptionalDouble.of(0);
    Script drone = new Script("uhf:1", HOME, 120).fly(10, 90, 10);
    drone.saying(position -> position.setAltMslM(190)).fly(lastsS, 90, 10);
    rig.play(drone.heard(false).fly(3, 90, 10));
    assertThat(rig.alerts("altitude")).hasSize(alerts);
    assertThat(rig.marks).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 0"})
  void anAltitudeThatSticksWhileTheOtherHeightRisesHidesNoConflict(boolean rises, int conflicts) {
    Script stuck =
        new Script("uhf:1", HOME, 35)
            .saying(
                position ->
                    position
                        .setHeightAboveTakeoffM(rises ? position.getAltMslM() - 35 : 0)
                        .setAltMslM(35))
            .stay(5)
            .to(140)
            .fly(40, 90, 10);
    rig.play(stuck, new Script("uhf:2", HOME.moved(90, 1100), 140).fly(80, 270, 10));
    assertThat(rig.alerts("conflict")).hasSize(conflicts);
  }
}
