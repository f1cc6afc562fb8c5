package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sorami.tracking.tracks.fusion.Sample.fix;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Datum;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.World;

class ConflictAlertTest {
  private static final LatLon MEETING = World.ALPHA_SITE.moved(270, 3000);

  private final Rig rig = new Rig();
  private final Random random = new Random(10);

  @AfterEach
  void close() {
    rig.close();
  }

  /** At the meeting point at 60 s. */
  private Fix.Builder inbound(String transmitter, int second, double courseDeg, double altMslM) {
    return fix(
        transmitter,
        second,
        Sample.noisy(MEETING.moved(courseDeg, 15.0 * (second - 60)), 1, random),
        altMslM + 1.4 * random.nextGaussian(),
        15,
        courseDeg);
  }

  private void headOn(double secondAltMslM, double loss) {
    rig.run(
        90,
        second ->
            Stream.of(
                    inbound("uhf:1", second, 90, 80), inbound("uhf:2", second, 270, secondAltMslM))
                .filter(fix -> random.nextDouble() >= loss)
                .toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void twoDronesHeadOnEachGetOneAlertTwentySecondsAhead(double loss) {
    rig.world.register("alpha", null, "uhf:1");
    rig.world.register("bravo", null, "uhf:2");
    headOn(90, loss);
    AlertView alpha = rig.seenBy("alpha", "operator").get(0);
    AlertView bravo = rig.seenBy("bravo", "operator").get(0);
    assertThat(rig.alerts).hasSize(1);
    assertThat(alpha.raisedAt()).isBetween(World.NOW.plusSeconds(25), World.NOW.plusSeconds(40));
    assertThat(alpha.clearedAt()).isBetween(World.NOW.plusSeconds(62), World.NOW.plusSeconds(72));
    assertThat(alpha.timeToClosestS())
        .isCloseTo(60.0 - Duration.between(World.NOW, alpha.figuresAt()).toSeconds(), within(1.0));
    assertThat(alpha.distanceM()).isCloseTo(30 * alpha.timeToClosestS(), within(20.0));
    assertThat(List.of(alpha.bearingDeg(), bravo.bearingDeg())).containsExactly(90.0, 270.0);
    assertThat(alpha.heightDifferenceM())
        .isCloseTo(10, within(4.0))
        .isEqualTo(-bravo.heightDifferenceM());

    assertThat(alpha.aircraft())
        .extracting(party -> party.identity() != null)
        .containsExactly(true, false);
    assertThat(alpha.id()).isNotEqualTo(bravo.id());
    assertThat(alpha.tracks()).doesNotContainAnyElementsOf(bravo.tracks());
    assertThat(rig.seenBy("city", "observer").get(0).aircraft())
        .allMatch(party -> party.identity() == null);
    assertThat(rig.seenBy("charlie", "operator")).isEmpty();
    assertThat(rig.seenBy("alpha", "admin")).isEmpty();
  }

  @Test
  void theSamePairAHundredMetresApartInHeightGetsNone() {
    headOn(180, 0.3);
    assertThat(rig.alerts).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "SEA_LEVEL, 70, 1",
    "SEA_LEVEL, 150, 0",
    "PRESSURE, 150, 1",
    "PRESSURE, 650, 0",
    "PRESSURE, , 1"
  })
  void aHelicopterHasALargerVolumeWhichAnUncertainHeightWidens(
      Datum datum, Double aboveM, int expected) {
    rig.run(
        70,
        second -> {
          Position.Builder helicopter =
              fix("", 0, MEETING.moved(0, 550).moved(270, 15.0 * (second - 60)), 0, 15, 270)
                  .getPosition()
                  .toBuilder()
                  .setKind(0)
                  .setDatum(datum)
                  .clearAltMslM();
          Optional.ofNullable(aboveM).ifPresent(metres -> helicopter.setAltMslM(80 + metres));
          return List.of(
              inbound("uhf:1", second, 90, 80),
              inbound("icao:84ABCD", second, 0, 0).setPosition(helicopter));
        });
    assertThat(rig.alerts("conflict")).hasSize(expected);
  }

  @Test
  void landedAircraftAndVehiclesRaiseNone() {
    rig.run(
        70,
        second -> {
          Fix.Builder van = inbound("uhf:3", second, 270, 5);
          return List.of(
              inbound("uhf:1", second, 90, 20),
              fix("uhf:2", second, MEETING, 2, 0, 0),
              van.setPosition(van.getPosition().toBuilder().setKind(Kind.VEHICLE.code())));
        });
    assertThat(rig.alerts).isEmpty();
  }

  @Test
  void threeTransmittersOfOneAircraftAreOneTrackAtOneHeight() {
    rig.world.register("alpha", null, "uhf:1", "rid:A", "mav:north/1");
    List<Double> heights = new ArrayList<>();
    rig.run(
        60,
        second -> {
          rig.tracks.values().forEach(track -> heights.add(track.getPosition().getAltMslM()));
          BiFunction<String, Double, LatLon> at =
              (name, time) ->
                  Sample.noisy(MEETING.moved(90, 15 * time), name.equals("rid:A") ? 4 : 1, random);
          return Stream.of(
                  Map.entry("uhf:1", 0.0), Map.entry("rid:A", 0.3), Map.entry("mav:north/1", 0.6))
              .filter(source -> random.nextDouble() > 0.2)
              .map(
                  source ->
                      fix(
                          source.getKey(),
                          second + source.getValue(),
                          at.apply(source.getKey(), second + source.getValue()),
                          source.getKey().equals("rid:A")
                              ? 92
                              : source.getKey().equals("uhf:1") ? 77 : 80,
                          15,
                          90))
              .toList();
        });
    assertThat(rig.tracks).hasSize(1);
    assertThat(heights.subList(5, heights.size()))
        .allSatisfy(height -> assertThat(height).isCloseTo(77, within(1.0)));
    assertThat(rig.alerts).isEmpty();
  }
}
