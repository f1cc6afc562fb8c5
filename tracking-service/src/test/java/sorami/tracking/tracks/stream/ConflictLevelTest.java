package sorami.tracking.tracks.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Level;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.registry.Grant;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.fusion.Script;
import sorami.tracking.visibility.World;

/** Cautions and warnings, with and without planned routes. */
class ConflictLevelTest {
  private static final LatLon MEETING = World.ALPHA_SITE;

  private final Rig rig = new Rig();
  private final String alpha = rig.world.register("alpha", null, "uhf:1").subject();
  private final String bravo = rig.world.register("bravo", null, "uhf:2").subject();

  @AfterEach
  void close() {
    rig.close();
  }

  /** At the meeting point at 60 s. */
  private static Script eastbound() {
    return new Script("uhf:1", MEETING.moved(270, 600), 80).fly(80, 90, 10);
  }

  private void plan(String subject, LatLon... waypoints) {
    rig.world.rows.routesBySubject.put(subject, new PlannedRoute(List.of(waypoints), 100));
  }

  private double secondOf(Level level) {
    Alert first =
        rig.published.stream().filter(alert -> alert.getLevel() == level).findFirst().orElseThrow();
    return (first.getUpdatedAtMs() - Sample.START_MS) / 1000.0;
  }

  /** They are 50 m apart at 57.5 s. */
  @Test
  void aHeadOnPairGetsACautionAndThenAWarningUnderOneId() {
    rig.play(eastbound(), new Script("uhf:2", MEETING.moved(90, 600), 80).fly(80, 270, 10));
    assertThat(rig.alerts).hasSize(1);
    assertThat(secondOf(Level.CAUTION)).isCloseTo(27.5, within(1.5));
    assertThat(secondOf(Level.WARNING)).isCloseTo(47.5, within(1.5));
    assertThat(rig.seenBy("alpha", "operator").get(0).timeToClosestS())
        .isCloseTo(12.5, within(1.5));
  }

  @Test
  void aCrewedAircraftGivesAWarningAtOnce() {
    rig.play(
        eastbound(),
        new Script("icao:84ABCD", MEETING.moved(90, 3000), 80)
            .saying(position -> position.setKind(0))
            .fly(80, 270, 50));
    assertThat(rig.published).noneMatch(alert -> alert.getLevel() == Level.CAUTION);
    assertThat(secondOf(Level.WARNING)).isCloseTo(60 - 610 / 60.0 - 30, within(1.5));
  }

  @Test
  void aWarningEasesToACautionWhenThePairClosesMoreSlowly() {
    rig.play(
        new Script("uhf:1", MEETING, 80).fly(40, 90, 10),
        new Script("uhf:2", MEETING.moved(270, 350), 80).fly(12, 90, 25).fly(28, 90, 13));
    assertThat(rig.published)
        .extracting(Alert::getLevel)
        .containsSubsequence(Level.WARNING, Level.CAUTION);
    assertThat(rig.alerts).hasSize(1);
  }

  /** Bravo flies south, and turns west at 45 s to meet alpha. */
  private void turnIntoAlpha() {
    LatLon corner = MEETING.moved(90, 150);
    plan(bravo, corner.moved(0, 450), corner, corner.moved(270, 900));
    rig.playUntil(
        40,
        eastbound(),
        new Script("uhf:2", corner.moved(0, 450), 80).fly(45, 180, 10).fly(35, 270, 10));
  }

  @Test
  void aRouteForetellsAConflictAfterATurnWithoutGivingTheRouteAway() {
    turnIntoAlpha();
    assertThat(secondOf(Level.CAUTION)).isCloseTo(27.5, within(2.0));
    // Straight on, they would pass 212 m apart.
    for (String org : List.of("alpha", "bravo")) {
      assertThat(rig.seenBy(org, "operator").get(0).closestM()).isCloseTo(212, within(3.0));
    }
    assertThat(rig.seenBy("city", "observer").get(0).closestM()).isCloseTo(212, within(3.0));
  }

  @Test
  void withTheRightToBothRoutesTheFiguresFollowThem() {
    rig.world.rows.grants.add(
        new Grant(UUID.randomUUID(), "bravo", "alpha", false, true, null, World.NOW, Instant.MAX));
    turnIntoAlpha();
    assertThat(rig.seenBy("alpha", "operator").get(0).closestM()).isLessThan(10);
    assertThat(rig.seenBy("bravo", "operator").get(0).closestM()).isGreaterThan(200);
  }

  @ParameterizedTest
  @CsvSource({"true, true, NO_LEVEL", "false, true, CAUTION", "true, false, WARNING"})
  void aPlannedTurnAwaySparesTheCautionButNeverTheWarning(
      boolean planned, boolean turns, Level level) {
    LatLon corner = MEETING.moved(90, 200);
    if (planned) {
      plan(bravo, MEETING.moved(90, 600), corner, corner.moved(0, 900));
      plan(alpha, MEETING.moved(270, 600), MEETING.moved(90, 900));
    }
    rig.playUntil(
        55,
        eastbound(),
        new Script("uhf:2", MEETING.moved(90, 600), 80)
            .fly(40, 270, 10)
            .fly(20, turns ? 0 : 270, 10));
    assertThat(rig.alerts("conflict"))
        .extracting(Alert::getLevel)
        .isEqualTo(level == Level.NO_LEVEL ? List.of() : List.of(level));
  }

  @ParameterizedTest
  @CsvSource({"40, false", "50, true"})
  void acknowledgingTheCautionDoesNotAcknowledgeTheWarning(int atS, boolean stands) {
    rig.play(eastbound(), new Script("uhf:2", MEETING.moved(90, 600), 80).fly(80, 270, 10));
    AlertLog.Entry entry =
        new AlertLog.Entry(
            rig.alerts("conflict").get(0),
            new AlertLog.Acknowledgement("someone", World.NOW.plusSeconds(atS), null, null));
    assertThat(entry.standingAcknowledgement() != null).isEqualTo(stands);
  }
}
