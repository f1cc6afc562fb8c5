package sorami.tracking.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static sorami.tracking.visibility.World.NOW;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.TrackState;
import sorami.tracking.records.audit.OwnerNotice;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.aircraft.Aircraft;

class IdentityGateTest {
  private static final LatLon INSIDE = new LatLon(37.9, 141);
  private static final LatLon OUTSIDE = new LatLon(38.1, 141);
  private static final Instant START = NOW.minusSeconds(3600);

  private final World world = new World();
  private final RememberedFlights history = new RememberedFlights();
  private final Aircraft drone = world.register("bravo", null, "uhf:2");
  private final Pseudonyms ids = new Pseudonyms(World.SETTINGS.pseudonymSecret(), "city");

  private IdentityGate gate(String role) {
    return world.gate("city", role).identities(history, (aircraft, time) -> Optional.empty());
  }

  private Identified identify(Flight flight) {
    return answer(gate("authority").ofFlight(ids.flight(flight.id())));
  }

  private static Identified answer(Optional<Disclosure<Identified>> found) {
    return found.orElseThrow().after(entry -> {});
  }

  @Test
  void onlyAnAuthorityIdentifiesAndOnlyByWhatFlewInItsJurisdiction() {
    Flight inside = history.add(drone.subject(), "uhf:2", START, INSIDE, OUTSIDE);
    Flight outside = history.add(drone.subject(), "uhf:2", START.plusSeconds(600), OUTSIDE);
    assertThat(identify(inside).identity().org()).isEqualTo("bravo");
    assertThat(identify(inside).evidence().fixes()).isEqualTo(1);
    List<OwnerNotice> notices = new ArrayList<>();
    gate("authority")
        .ofFlight(ids.flight(inside.id()))
        .orElseThrow()
        .after(entry -> notices.addAll(entry.notices()));
    assertThat(notices).containsExactly(new OwnerNotice(drone.id(), START));
    assertThat(gate("authority").ofFlight(ids.flight(outside.id()))).isEmpty();
    assertThat(gate("observer").ofFlight(ids.flight(inside.id()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"JA01 JA01,", "ja-01,", "JA.JA01,", "JA01 JU999 JA01, JU999"})
  void bothMarksAreGivenIfAnyThatWasBroadcastDiffers(String marks, String other) {
    Flight flight =
        history.add(
            drone.subject(),
            "uhf:2",
            START,
            List.of(marks.split(" ", -1)),
            INSIDE,
            INSIDE,
            INSIDE,
            INSIDE);
    assertThat(identify(flight).identity())
        .extracting(Identity::registration, Identity::broadcastRegistration)
        .containsExactly("JA01", other);
  }

  private void held(String org, int fromS, int untilS) {
    world.rows.claims.add(
        new Aircraft(
            UUID.randomUUID(),
            org,
            org,
            List.of("uhf:9"),
            null,
            null,
            null,
            null,
            null,
            null,
            Aircraft.Status.CONFIRMED,
            START.plusSeconds(fromS),
            START.plusSeconds(untilS),
            List.of()));
  }

  @Test
  void theLastHolderIsNeitherAnEarlierOneNorALaterNorOneThatWasAnnulled() {
    held("earlier", -900, -600);
    held("last", -600, -300);
    held("annulled", -100, -100);
    held("later", 600, 900);
    assertThat(identify(history.add("uhf:9", "uhf:9", START, INSIDE)).identity())
        .extracting(Identity::org, Identity::lastHolder, Identity::heldUntil)
        .containsExactly("last", true, START.minusSeconds(300));
  }

  @Test
  void aLiveTrackThatHistoryDoesNotHaveYetRestsOnItsOwnStation() {
    TrackState.Builder track = world.track("uhf:2", INSIDE).setStation("north");
    String id = ids.track(track.getSubject(), 0);
    assertThat(answer(gate("authority").ofTrack(id, List.of(track.build()))).evidence())
        .isEqualTo(new Evidence(1, 1, 1, 0, 0, Map.of(), null));
    track.setOutOfRangeUntilMs(Long.MAX_VALUE);
    assertThat(answer(gate("authority").ofTrack(id, List.of(track.build()))).evidence())
        .isEqualTo(new Evidence(1, 0, 0, 0, 1, Map.of("out-of-range", 1), "out-of-range"));
  }

  @Test
  void thePilotIsWhereABelievedFixInTheJurisdictionSaidAndElseWhereTheFlightCameIntoIt() {
    Flight flight = history.add(drone.subject(), "uhf:2", START, OUTSIDE, INSIDE, OUTSIDE);
    history.pilots.add(
        new FlightHistory.Pilot(START.plusSeconds(120), "north", new LatLon(38.2, 141)));
    history.pilots.add(
        new FlightHistory.Pilot(
            START.plusSeconds(60), "a station that is not believed", new LatLon(37.5, 141)));
    assertThat(identify(flight).pilot())
        .isEqualTo(new PilotView(37.9, 141, "first-heard", START.plusSeconds(60)));

    history.pilots.add(
        new FlightHistory.Pilot(START.plusSeconds(60), "north", new LatLon(37.91, 141)));
    assertThat(identify(flight).pilot())
        .isEqualTo(new PilotView(37.91, 141, "broadcast", START.plusSeconds(60)));
  }

  @ParameterizedTest
  @CsvSource({"ｊａ－０１, 1", "JU999, 1", "rid:S1, 1", "s1, 1", "JA02, 0"})
  void aSearchFindsOnlyWhatFlewInTheJurisdiction(String typed, int found) {
    for (LatLon at : List.of(INSIDE, OUTSIDE)) {
      history.add(drone.subject(), "uhf:2", START, at);
      history.add("rid:S1", "rid:S1", START, List.of("JU999"), at);
    }
    List<String> answers = new ArrayList<>();
    world
        .gate("city", "authority")
        .searches(history)
        .byMark(typed)
        .after(entry -> answers.add(entry.answer()));

    assertThat(EnquiryView.Answer.read(answers.get(0)).flights()).hasSize(found);
    assertThat(world.gate("city", "observer").searches(history).byMark(typed).after(entry -> {}))
        .isFalse();
  }
}
