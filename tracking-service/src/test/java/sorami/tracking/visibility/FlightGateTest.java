package sorami.tracking.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static sorami.tracking.visibility.World.NOW;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.tracking.records.history.Flight;
import sorami.tracking.registry.Grant;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.TimeCursor;

class FlightGateTest {
  private static final LatLon INSIDE = new LatLon(37.9, 141);
  private static final LatLon OUTSIDE = new LatLon(38.1, 141);
  private static final Instant START = NOW.minusSeconds(3600);
  private static final Period EVER = Period.of(null, null);

  private final World world = new World();
  private final RememberedFlights history = new RememberedFlights();
  private final Aircraft drone = world.register("bravo", null, "uhf:2");

  private Flight fly(Instant start, LatLon... path) {
    return history.add(drone.subject(), "uhf:2", start, path);
  }

  private FlightGate gate(String org, String role) {
    return world.gate(org, role).flights(history);
  }

  private List<FlightView> list(String org, String role) {
    return gate(org, role).list(new FlightGate.Query(EVER, Box.WORLD, null, null), 100);
  }

  private List<FixView> fixes(String org, String role) {
    return gate(org, role).open(list(org, role).get(0).id()).orElseThrow().fixes(START).toList();
  }

  /** The ID that an organisation would have for a flight, had it been shown it. */
  private static String idFor(String org, Flight flight) {
    return new Pseudonyms(World.SETTINGS.pseudonymSecret(), org).flight(flight.id());
  }

  private void grant(String toOrg, boolean identity, boolean routes, Instant from) {
    world.rows.grants.add(
        new Grant(
            UUID.randomUUID(), "bravo", toOrg, identity, routes, null, from, NOW.plusSeconds(1)));
  }

  @Test
  void theOwnerSeesAllAndARivalOrAnAdminNothingEvenWithTheId() {
    Flight flight = fly(START, World.ALPHA_SITE, OUTSIDE);
    assertThat(fixes("bravo", "operator"))
        .extracting(FixView::transmitter, FixView::stations, FixView::userBits)
        .hasSize(2)
        .containsOnly(tuple("uhf:2", List.of("north"), 5));
    assertThat(list("alpha", "operator")).isEmpty();
    assertThat(list("bravo", "admin")).isEmpty();
    assertThat(gate("alpha", "operator").open(idFor("alpha", flight))).isEmpty();
    assertThat(gate("bravo", "admin").open(idFor("bravo", flight))).isEmpty();
  }

  @Test
  void aCitySeesOnlyThePartInsideAndNotWhoFlew() {
    Flight flight = fly(START, OUTSIDE, INSIDE, OUTSIDE, INSIDE, OUTSIDE);
    assertThat(list("city", "observer"))
        .extracting(FlightView::start, FlightView::end, FlightView::identity)
        .containsExactly(tuple(START.plusSeconds(60), START.plusSeconds(180), null));
    assertThat(fixes("city", "observer"))
        .extracting(FixView::lat, FixView::transmitter, FixView::stations, FixView::userBits)
        .hasSize(2)
        .containsOnly(tuple(37.9, null, null, null));
    assertThat(gate("city", "observer").open(idFor("bravo", flight))).isEmpty();
  }

  @Test
  void aFlightThatOnlyGoesRoundTheCityIsNotShown() {
    fly(START, new LatLon(37.9, 141.3), new LatLon(38.1, 141.3), OUTSIDE);
    assertThat(list("city", "observer")).isEmpty();
  }

  @Test
  void aSearchCannotProbeForWhatIsHidden() {
    fly(START, INSIDE, OUTSIDE);
    FlightGate city = gate("city", "observer");
    Predicate<Aircraft> itsTransmitter = known -> known.transmitters().contains("uhf:2");
    assertThat(city.list(new FlightGate.Query(EVER, Box.around(INSIDE, 100), null, null), 9))
        .hasSize(1);
    assertThat(city.list(new FlightGate.Query(EVER, Box.around(OUTSIDE, 100), null, null), 9))
        .isEmpty();
    assertThat(
            city.list(
                new FlightGate.Query(new Period(START.plusSeconds(1), NOW), Box.WORLD, null, null),
                9))
        .isEmpty();
    assertThat(city.list(new FlightGate.Query(EVER, Box.WORLD, itsTransmitter, null), 9)).isEmpty();
  }

  @Test
  void aGrantCoversNoFlightThatWasOverBeforeIt() {
    fly(START, OUTSIDE, OUTSIDE);
    fly(START.plusSeconds(600), OUTSIDE, OUTSIDE);
    grant("alpha", false, true, START.plusSeconds(300));
    assertThat(list("alpha", "operator"))
        .extracting(FlightView::start, FlightView::identity)
        .containsExactly(tuple(START.plusSeconds(600), null));
  }

  @Test
  void aGrantOfRoutesAddsOnlyWhatWasFlownFromItsStart() {
    fly(START, OUTSIDE, INSIDE, OUTSIDE, OUTSIDE, INSIDE, OUTSIDE);
    for (String org : List.of("alpha", "city")) {
      grant(org, true, false, START);
      grant(org, false, true, START.plusSeconds(240));
      grant(org, false, true, START.plusSeconds(180));
    }
    assertThat(list("alpha", "operator"))
        .extracting(FlightView::start, FlightView::end)
        .containsExactly(tuple(START.plusSeconds(180), START.plusSeconds(300)));
    assertThat(fixes("alpha", "operator"))
        .extracting(FixView::lat)
        .containsExactly(38.1, 37.9, 38.1);
    assertThat(fixes("city", "observer"))
        .extracting(fix -> Duration.between(START, fix.time()).toMinutes())
        .containsExactly(1L, 3L, 4L, 5L);
  }

  @Test
  void aGrantThatBeginsJustAfterAFlightGivesNoneOfIt() {
    fly(START, OUTSIDE, OUTSIDE);
    grant("alpha", true, true, START.plusSeconds(61));
    assertThat(list("alpha", "operator")).isEmpty();
  }

  @Test
  void aGrantOfIdentityNamesAFlightAndShowsNoMoreOfIt() {
    fly(START, INSIDE, OUTSIDE);
    grant("city", true, false, START);
    grant("alpha", true, false, START);
    assertThat(fixes("city", "observer"))
        .extracting(FixView::lat, FixView::transmitter, FixView::stations)
        .containsExactly(tuple(37.9, "uhf:2", null));
    assertThat(list("alpha", "operator")).isEmpty();
  }

  @Test
  void pagesGoByWhenEachFlightCameIntoSight() {
    fly(START, OUTSIDE, OUTSIDE, OUTSIDE, INSIDE);
    fly(START.plusSeconds(60), INSIDE);
    fly(START.plusSeconds(120), INSIDE);
    List<Instant> starts = new ArrayList<>();
    TimeCursor before = null;
    for (int page = 0; page < 4; page++) {
      for (FlightView flight :
          gate("city", "observer").list(new FlightGate.Query(EVER, Box.WORLD, null, before), 1)) {
        starts.add(flight.start());
        before = new TimeCursor(flight.start(), flight.id());
      }
    }
    assertThat(starts)
        .containsExactly(START.plusSeconds(180), START.plusSeconds(120), START.plusSeconds(60));
  }
}
