package sorami.radio.traffic;

import java.util.List;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.radio.traffic.Scenario.Aircraft;
import sorami.radio.traffic.Scenario.Station;

/** An ordinary day over the coastal plain of Minamisoma. The flights are invented. */
public final class Minamisoma {
  public static final LatLon ALPHA_DEPOT = new LatLon(37.630, 141.000);
  public static final LatLon BRAVO_DEPOT = new LatLon(37.650, 140.980);

  private static final LatLon ODAKA_DEPOT = new LatLon(37.592, 140.992);
  private static final LatLon KASHIMA_DEPOT = new LatLon(37.684, 140.972);
  static final double GROUND_MSL_M = 5;

  private Minamisoma() {}

  public static Scenario scenario() {
    FlightPlan south = delivery(ALPHA_DEPOT, ODAKA_DEPOT, 70, 15);
    FlightPlan north = delivery(BRAVO_DEPOT, KASHIMA_DEPOT, 60, 14);
    return new Scenario(
        List.of(
            new Station("sim-north", "鹿島 Kashima", new LatLon(37.676, 140.992), 10),
            new Station("sim-west", "原町 Haramachi", new LatLon(37.640, 140.955), 10),
            new Station("sim-south", "小高 Odaka", new LatLon(37.604, 141.004), 10)),
        List.of(
            new Aircraft(9001, "Alpha Cargo 1", "alpha", Kind.MULTIROTOR, south, 0),
            new Aircraft(9002, "Alpha Cargo 2", "alpha", Kind.MULTIROTOR, south, 0.3),
            new Aircraft(9003, "Alpha Survey", "alpha", Kind.MULTIROTOR, survey(), 0),
            new Aircraft(9011, "Bravo Post 1", "bravo", Kind.MULTIROTOR, north, 0),
            new Aircraft(9012, "Bravo Post 2", "bravo", Kind.MULTIROTOR, north, 0.25),
            new Aircraft(9013, "Bravo Wing", "bravo", Kind.FIXED_WING, coastPatrol(), 0),
            new Aircraft(9021, "Rescue 1", "agency", Kind.CREWED_HELICOPTER, rescue(), 0),
            new Aircraft(9099, "Unclaimed", null, Kind.MULTIROTOR, sightseeing(), 0)));
  }

  /** Out and back at different heights, so that two drones on the route never meet. */
  private static FlightPlan delivery(LatLon home, LatLon away, double heightM, double speedMps) {
    return FlightPlan.from(home, GROUND_MSL_M, 0)
        .stay(40)
        .climbTo(heightM)
        .flyTo(away, speedMps)
        .climbTo(0)
        .stay(40)
        .climbTo(heightM + 40)
        .flyTo(home, speedMps)
        .climbTo(0)
        .build();
  }

  private static FlightPlan survey() {
    LatLon corner = new LatLon(37.618, 140.968);
    FlightPlan.Builder plan = FlightPlan.from(corner, GROUND_MSL_M, 0).stay(30).climbTo(50);
    for (int line = 0; line < 8; line += 2) {
      LatLon out = corner.moved(0, line * 80);
      LatLon back = corner.moved(0, (line + 1) * 80);
      plan.flyTo(out.moved(90, 900), 8)
          .flyTo(back.moved(90, 900), 4)
          .flyTo(back, 8)
          .flyTo(back.moved(0, 80), 4);
    }
    return plan.flyTo(corner, 10).climbTo(0).build();
  }

  private static FlightPlan coastPatrol() {
    LatLon northTurn = new LatLon(37.672, 141.018);
    LatLon southTurn = new LatLon(37.612, 141.018);
    return FlightPlan.from(northTurn.moved(270, 400), GROUND_MSL_M, 120)
        .orbit(northTurn, 180, 24)
        .flyTo(southTurn.moved(90, 400), 24)
        .orbit(southTurn, 180, 24)
        .flyTo(northTurn.moved(270, 400), 24)
        .build();
  }

  private static FlightPlan rescue() {
    LatLon hospital = new LatLon(37.637, 140.948);
    LatLon scene = new LatLon(37.655, 141.035);
    return FlightPlan.from(hospital, GROUND_MSL_M, 0)
        .stay(30)
        .climbTo(250)
        .flyTo(scene.moved(270, 600), 45)
        .orbit(scene, 720, 30)
        .flyTo(hospital, 45)
        .climbTo(0)
        .build();
  }

  private static FlightPlan sightseeing() {
    LatLon park = new LatLon(37.658, 140.958);
    LatLon lookout = park.moved(40, 900);
    return FlightPlan.from(park, GROUND_MSL_M, 0)
        .stay(20)
        .climbTo(40)
        .flyTo(lookout.moved(220, 250), 7)
        .orbit(lookout, 1080, 7)
        .flyTo(park, 7)
        .climbTo(0)
        .build();
  }
}
