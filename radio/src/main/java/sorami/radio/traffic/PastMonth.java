package sorami.radio.traffic;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import sorami.core.geo.LatLon;

/**
 * The thirty days of flights over {@link Minamisoma} before some day, as a station would have
 * recorded them.
 */
public final class PastMonth {
  private static final int DAYS = 30;
  private static final ZoneId JAPAN = ZoneId.of("Asia/Tokyo");
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy/MM/dd", Locale.ROOT).withZone(JAPAN);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(JAPAN);

  /** Who flies, from where, and on what share of the days. */
  private record Flyer(long terminalId, LatLon home, double share) {}

  private static final List<Flyer> FLYERS =
      List.of(
          new Flyer(9001, Minamisoma.ALPHA_DEPOT, 1),
          new Flyer(9002, Minamisoma.ALPHA_DEPOT, 0.6),
          new Flyer(9011, Minamisoma.BRAVO_DEPOT, 0.9),
          new Flyer(9012, Minamisoma.BRAVO_DEPOT, 0.4),
          new Flyer(9099, new LatLon(37.658, 140.958), 0.3));

  private final LocalDate today;
  private final long seed;

  public PastMonth(Instant now, long seed) {
    this.today = now.atZone(JAPAN).toLocalDate();
    this.seed = seed;
  }

  /** The 400 MHz flights, as a station log. */
  public void writeLog(Writer out) throws IOException {
    Random random = new Random(seed);
    out.write("datetime,time,nodeid,type,latitude,longitude,velocity,bearing,altitude\n");
    for (int daysAgo = DAYS; daysAgo > 0; daysAgo--) {
      for (Flyer flyer : FLYERS) {
        if (random.nextDouble() < flyer.share()) {
          // Most flights are around midday.
          long start = secondOf(daysAgo, 7) + random.nextInt(5 * 3600) + random.nextInt(5 * 3600);
          write(flyer, trip(flyer.home(), random), start, out);
        }
      }
    }
  }

  private static FlightPlan trip(LatLon home, Random random) {
    LatLon customer = home.moved(160 + random.nextInt(220), 700 + random.nextInt(1500));
    return FlightPlan.from(home, Minamisoma.GROUND_MSL_M, 0)
        .stay(15)
        .climbTo(50 + random.nextInt(50))
        .flyTo(customer, 15)
        .stay(15)
        .flyTo(home, 15)
        .climbTo(0)
        .stay(30)
        .build();
  }

  private static void write(Flyer flyer, FlightPlan plan, long start, Writer out)
      throws IOException {
    for (int second = 0; second < plan.periodS(); second++) {
      FlightPlan.Pose pose = plan.at(second);
      Instant time = Instant.ofEpochSecond(start + second);
      out.write(
          String.format(
              Locale.ROOT,
              "%s %s,%<s,%d,d,%.6f,%.6f,%.0f,%d,%.0f\n",
              DATE.format(time),
              TIME.format(time),
              flyer.terminalId(),
              pose.position().lat(),
              pose.position().lon(),
              pose.speedMps() * 3.6,
              Math.round(pose.courseDeg()) % 360,
              pose.altMslM()));
    }
  }

  /** The stranger's earlier visits to the school, as a capture of Wi-Fi. */
  public void writeCapture(OutputStream out) throws IOException {
    out.write(RemoteIdBeacon.captureHeader());
    for (int daysAgo : new int[] {23, 16, 9, 2}) {
      long start = secondOf(daysAgo, 15) + daysAgo * 97L;
      for (int second = 0; second < 420; second++) {
        out.write(
            Incidents.STRANGER.captured(start + second, Incidents.OVER_THE_SCHOOL.at(second)));
      }
    }
  }

  private long secondOf(int daysAgo, int hour) {
    return today.minusDays(daysAgo).atTime(hour, 0).atZone(JAPAN).toEpochSecond();
  }
}
