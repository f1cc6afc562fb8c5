package sorami.radio.traffic;

import java.util.List;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.radio.traffic.Scenario.Aircraft;
import sorami.radio.traffic.Scenario.Station;

/**
 * What goes wrong over {@link Minamisoma}, in the first minute from a start and every ten minutes
 * after: a stranger flies over a school, a helicopter comes close to a drone, and a drone falls
 * silent.
 */
public final class Incidents {
  public static final LatLon SCHOOL = new LatLon(37.640, 140.968);

  /** It hears Remote ID. */
  public static final Station SCHOOL_STATION =
      new Station("sim-school", "公民館 Hall", SCHOOL.moved(200, 450), 10);

  public static final RemoteIdBeacon STRANGER =
      new RemoteIdBeacon("1596FDEMO0000417", "JU00DEMO0417", SCHOOL.moved(65, 260));

  private static final int ROUND_S = 600;
  private static final long LOST_DRONE = 9005;
  private static final int SILENT_FROM_S = 45;
  private static final int SILENT_UNTIL_S = 420;
  private static final LatLon MAST = new LatLon(37.655, 141.000);

  static final FlightPlan OVER_THE_SCHOOL =
      FlightPlan.from(STRANGER.pilot(), Minamisoma.GROUND_MSL_M, 0)
          .stay(5)
          .climbTo(45)
          .flyTo(SCHOOL.moved(65, 60), 9)
          .orbit(SCHOOL, 1440, 5)
          .flyTo(STRANGER.pilot(), 9)
          .climbTo(0)
          .stayUntil(ROUND_S)
          .build();

  private final long startSecond;
  private final Scenario scenario;
  private final Simulator simulator;

  public Incidents(long startSecond, long seed) {
    this.startSecond = startSecond;
    this.scenario =
        new Scenario(
            Minamisoma.scenario().stations(),
            List.of(
                starting(9004, "Alpha Inspection", "alpha", Kind.MULTIROTOR, inspection()),
                starting(LOST_DRONE, "Alpha Cargo 3", "alpha", Kind.MULTIROTOR, errand()),
                starting(9022, "Rescue 2", "agency", Kind.CREWED_HELICOPTER, lowPass())));
    this.simulator = new Simulator(scenario, seed);
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The 400 MHz frames of one second since 1970, in time order. */
  public List<Simulator.Heard> second(long epochSecond) {
    long intoS = Math.floorMod(epochSecond - startSecond, (long) ROUND_S);
    boolean silent = intoS >= SILENT_FROM_S && intoS < SILENT_UNTIL_S;
    return simulator.second(epochSecond).stream()
        .filter(heard -> !silent || heard.frame().burst().terminalId() != LOST_DRONE)
        .toList();
  }

  /** What the school's station prints in that second. */
  public byte[] remoteId(long epochSecond) {
    return STRANGER.line(epochSecond, OVER_THE_SCHOOL.at((double) (epochSecond - startSecond)));
  }

  private Aircraft starting(long id, String name, String org, Kind kind, FlightPlan plan) {
    return new Aircraft(
        id, name, org, kind, plan, 1 - startSecond % plan.periodS() / plan.periodS());
  }

  private static FlightPlan inspection() {
    LatLon pad = MAST.moved(270, 60);
    return FlightPlan.from(pad, Minamisoma.GROUND_MSL_M, 0)
        .stay(5)
        .climbTo(75)
        .orbit(MAST, 1080, 4)
        .climbTo(0)
        .stayUntil(ROUND_S)
        .build();
  }

  private static FlightPlan errand() {
    LatLon pad = Minamisoma.ALPHA_DEPOT.moved(270, 150);
    return FlightPlan.from(pad, Minamisoma.GROUND_MSL_M, 0)
        .stay(5)
        .climbTo(40)
        .flyTo(pad.moved(265, 1200), 14)
        .flyTo(pad, 14)
        .climbTo(0)
        .stayUntil(ROUND_S)
        .build();
  }

  private static FlightPlan lowPass() {
    LatLon waiting = MAST.moved(0, 2500);
    return FlightPlan.from(waiting, Minamisoma.GROUND_MSL_M, 125)
        .flyTo(MAST.moved(0, 400), 35)
        .orbit(MAST, 720, 28)
        .flyTo(waiting, 35)
        .orbit(waiting.moved(0, 500), 720, 28)
        .stayUntil(ROUND_S)
        .build();
  }
}
