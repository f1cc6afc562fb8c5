package sorami.tracking.tracks.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Contact;
import sorami.core.proto.Fix;
import sorami.core.proto.TrackState;

/** Whole flights, heard from each of their seconds on. */
class RealFlightsTest {
  /** Higher above its lowest ground than that ground's own readings wander. */
  private static final double IN_AIR_M = 5;

  /** The ground is the height at which each recording stands before it takes off. */
  @ParameterizedTest
  @CsvSource({
    "copter_newyork_2014, 4",
    "dji_matrice200_2018, 0",
    "dji_phantom4pro_2018, 0",
    "plane_aerobatic_uk_2023, 11.5",
    "plane_toulouse_2020_0703, 185",
    "plane_toulouse_2020_0710b, 185",
    "quad_canberra_2015, 590",
    "quad_canberra_2015_log171, 590"
  })
  void noRecordedFlightIsLandedInTheAir(String name, double groundMslM) throws IOException {
    assertNeverLandedInTheAir(List.copyOf(RecordedFlights.read(name).values()), groundMslM);
  }

  /** The first of these begins 25 m too high, and settles. */
  @ParameterizedTest
  @CsvSource({
    "plane_toulouse_2020_0703, 60",
    "plane_aerobatic_uk_2023, 30",
    "quad_canberra_2015, 200"
  })
  void norFlyingWhileItsReceiverSettles(String name, int standsS) throws IOException {
    assertThat(states(List.copyOf(RecordedFlights.read(name).values()).subList(0, standsS)))
        .extracting(TrackState::getContact)
        .doesNotContain(Contact.FLYING);
  }

  @Test
  void norIsOneThatHoversAtManyHeights() {
    Script drone = new Script("uhf:1", new LatLon(37.6, 141), 40).stay(10);
    for (int altMslM : new int[] {70, 100, 74, 120, 50, 40}) {
      drone.to(altMslM).stay(12);
    }
    List<Fix> fixes =
        IntStream.range(0, drone.length())
            .mapToObj(n -> drone.at(n).orElseThrow().build())
            .toList();
    assertNeverLandedInTheAir(fixes, 40);
    assertThat(states(fixes)).last().matches(TrackState::getLanded);
  }

  private static void assertNeverLandedInTheAir(List<Fix> fixes, double groundMslM) {
    for (int from = 0; from < fixes.size(); from++) {
      List<Fix> heard = fixes.subList(from, fixes.size());
      List<TrackState> states = states(heard);
      for (int n = 0; n < heard.size(); n++) {
        double heightM = heard.get(n).getPosition().getAltMslM() - groundMslM;
        if (states.get(n).getLanded() && heightM > IN_AIR_M) {
          throw new AssertionError(
              "heard from fix %d, landed %.0f m up at fix %d".formatted(from, heightM, from + n));
        }
      }
    }
  }

  private static List<TrackState> states(List<Fix> fixes) {
    Fusion fusion = new Fusion(Duration.ofMinutes(2));
    List<TrackState> states = new ArrayList<>();
    TrackState track = null;
    for (Fix fix : fixes) {
      track =
          fusion.advance("uhf:1", track, fix, Fusion.Surroundings.UNKNOWN).orElseThrow().track();
      states.add(track);
    }
    return states;
  }
}
