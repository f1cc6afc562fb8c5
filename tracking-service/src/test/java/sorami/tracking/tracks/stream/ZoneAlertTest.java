package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static sorami.tracking.tracks.fusion.Sample.fix;

import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.tracking.registry.Grant;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.World;

class ZoneAlertTest {
  private static final LatLon EDGE = new LatLon(37.7, 140.9);

  private final Rig rig = new Rig();

  @AfterEach
  void close() {
    rig.close();
  }

  private void zone(double widthM, String volume, String more) {
    rig.zone(EDGE, widthM, volume, more);
  }

  private void hoverInside(int seconds, double altMslM) {
    rig.fly(seconds, second -> Sample.hovering("uhf:1", second, EDGE.moved(90, 100), altMslM));
  }

  @Test
  void hoveringTenMinutesOnTheEdgeGivesOneAlert() {
    zone(1000, "", "");
    Random random = new Random(12);
    rig.fly(600, second -> Sample.hovering("uhf:1", second, Sample.noisy(EDGE, 5, random), 80));
    assertThat(rig.alerts("zone")).singleElement().matches(alert -> !alert.hasClearedAtMs());
  }

  @Test
  void crossingAStripBetweenTwoFixesGivesOneAlertWhichClears() {
    zone(20, "", "");
    rig.fly(
        40, second -> fix("uhf:1", second, EDGE.moved(90, 30.0 * (second - 10) - 5), 80, 30, 90));
    assertThat(rig.alerts("zone")).singleElement().matches(Alert::hasClearedAtMs);
  }

  @Test
  void aDroneFirstHeardInsideGivesOneWhichOnlyTheKeeperAndTheOwnerSee() {
    rig.world.register("bravo", null, "uhf:1");
    rig.world.jurisdiction("agency");
    zone(1000, "", "");
    hoverInside(2, 80);
    assertThat(rig.seenBy("city", "observer"))
        .singleElement()
        .matches(alert -> alert.aircraft().get(0).identity() == null);
    assertThat(rig.seenBy("bravo", "operator"))
        .singleElement()
        .extracting(AlertView::zoneName)
        .isEqualTo("z");
    assertThat(rig.seenBy("agency", "authority")).isEmpty();
    assertThat(rig.seenBy("alpha", "operator")).isEmpty();
  }

  @Test
  void aZoneThatBecomesActiveAroundAHoveringDroneGivesOne() {
    zone(
        1000,
        "",
        ", 'periods': [{'weekly': [{'days': ['mon'], 'start': '12:01+09:00', 'end': '12:02+09:00'}]}]");
    hoverInside(180, 80);
    assertThat(rig.alerts("zone"))
        .extracting(Alert::getRaisedAtMs, Alert::getClearedAtMs)
        .containsExactly(tuple(Sample.START_MS + 60_000, Sample.START_MS + 130_000));
  }

  @ParameterizedTest
  @CsvSource({"540, 0", "560, 1", "640, 1", "660, 0"})
  void floorAndCeilingAreAboveTheTerrain(double altMslM, int expected) {
    rig.terrainMslM = OptionalDouble.of(500);
    zone(1000, ", 'floorM': 50, 'ceilingM': 150", "");
    hoverInside(2, altMslM);
    assertThat(rig.alerts("zone")).hasSize(expected);
  }

  @Test
  void anExemptionCountsOnlyOnceTheOwnerHasSharedItsIdentity() {
    rig.world.register("bravo", null, "uhf:1");
    zone(1000, "", ", 'exempt': ['bravo']");
    hoverInside(5, 80);
    assertThat(rig.alerts("zone")).hasSize(1);
    rig.world.rows.grants.add(
        new Grant(UUID.randomUUID(), "bravo", "city", true, false, null, World.NOW, Instant.MAX));
    hoverInside(15, 80);
    assertThat(rig.alerts("zone")).singleElement().matches(Alert::hasClearedAtMs);
  }

  @Test
  void aZoneHasNoEffectOutsideItsKeepersJurisdictionOrOnOldFixes() {
    zone(40_000, "", "");
    rig.run(
        3,
        second ->
            List.of(
                fix("uhf:1", second, new LatLon(37.7, 141.16), 80, 0, 0),
                fix("uhf:2", second - 60, EDGE.moved(90, 100), 80, 0, 0)));
    assertThat(rig.alerts).isEmpty();
  }
}
