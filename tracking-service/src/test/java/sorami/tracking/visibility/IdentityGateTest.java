package sorami.tracking.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static sorami.tracking.visibility.World.NOW;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.TrackState;
import sorami.tracking.records.history.Flight;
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

  private static Identified answer(Optional<PendingIdentity> found) {
    return found.orElseThrow().after(Uni.createFrom().voidItem()).await().indefinitely();
  }

  @Test
  void onlyAnAuthorityIdentifiesAndOnlyByWhatFlewInItsJurisdiction() {
    Flight inside = history.add(drone.subject(), "uhf:2", START, INSIDE, OUTSIDE);
    Flight outside = history.add(drone.subject(), "uhf:2", START.plusSeconds(600), OUTSIDE);
    assertThat(identify(inside).identity().org()).isEqualTo("bravo");
    assertThat(identify(inside).evidence().fixes()).isEqualTo(1);
    assertThat(gate("authority").ofFlight(ids.flight(inside.id())).orElseThrow().flightTime())
        .isEqualTo(START);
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
}
