package sorami.standalone.bench;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import sorami.core.aircraft.Kind;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.core.stretch.Stretch;
import sorami.core.stretch.StretchWriter;
import sorami.core.stretch.Stretches;
import sorami.standalone.data.DataDir;
import sorami.standalone.demo.DemoAccount;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Postgres;

/**
 * Fills history with a past morning's flights, then times the API's answers. The stretches are
 * written by SQL in the order in which they would have arrived, so one flight's are spread over
 * many pages.
 */
public record QueryBench(long storedFixes) {
  private static final int AIRCRAFT = 1000;
  private static final int FLIGHT_S = 1200;
  private static final int STRETCH_S = 40;
  private static final int PAUSE_S = 300;
  private static final int AREA_S = 600;
  private static final int WARM_UP = 10;
  private static final int QUERIES = 40;
  private static final Instant START = Instant.parse("2021-03-01T00:00:00Z");

  /** What a run measured. Each query is for a flight or an area that was not asked for before. */
  public record Report(
      long storedFixes,
      long fixesInOneFlight,
      Delays oneFlight,
      long fixesInArea,
      Delays tenMinutesOfAnArea) {}

  public Report run(DataDir data) throws IOException, InterruptedException, SQLException {
    int rounds = (int) Math.ceil((double) storedFixes / (AIRCRAFT * FLIGHT_S));
    long stored = fill(data, rounds);
    Http city = DemoAccount.named("city").api(data);
    Histogram flightMs = Delays.histogram();
    Histogram areaMs = Delays.histogram();
    long inFlight = 0;
    long inArea = 0;
    for (int n = 0; n < WARM_UP + QUERIES; n++) {
      Instant from = START.plusSeconds((long) (n % rounds) * (FLIGHT_S + PAUSE_S) + 300);
      // The grid is 40 cells by 25, and this is five by five of them.
      double west = 140.85 + n % 8 * 0.025 - 0.001;
      double south = 37.5 + n / 8 % 5 * 0.025 - 0.001;
      String area =
          String.format(
              Locale.ROOT,
              "/replay?from=%s&to=%s&bbox=%.4f,%.4f,%.4f,%.4f",
              from,
              from.plusSeconds(AREA_S - 1),
              west,
              south,
              west + 0.0245,
              south + 0.0245);
      String flight =
          city.get("/flights?limit=%d&from=%s&to=%s".formatted(n + 1, from, from))
              .get("items")
              .get(n)
              .get("id")
              .asText();
      long startNs = System.nanoTime();
      inFlight = city.list("/flights/" + flight + "/fixes?limit=5000").size();
      long middleNs = System.nanoTime();
      inArea = city.list(area).stream().mapToLong(item -> item.get("fixes").size()).sum();
      if (n >= WARM_UP) {
        flightMs.recordValue(TimeUnit.NANOSECONDS.toMillis(middleNs - startNs));
        areaMs.recordValue(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - middleNs));
      }
    }
    return new Report(stored, inFlight, Delays.of(flightMs), inArea, Delays.of(areaMs));
  }

  /** Each round is one flight of every aircraft. Returns how many fixes the table then holds. */
  private static long fill(DataDir data, int rounds) throws SQLException {
    try (Connection database = Postgres.connect(data, Postgres.DATABASE);
        Statement sql = database.createStatement()) {
      sql.execute("select ensure_stretch_partition('2021-03-01')");
      for (int round = 0; round < rounds; round++) {
        Instant start = START.plusSeconds((long) round * (FLIGHT_S + PAUSE_S));
        if (sql.executeQuery(
                "select from flight where subject = 'uhf:900000000' and start_time = '"
                    + start
                    + "'")
            .next()) {
          continue;
        }
        addStretches(database, start);
        sql.execute(
            """
            insert into flight (subject, transmitters, kind, start_time, end_time, west, south, east, north)
            select 'uhf:' || 900000000 + n, array['uhf:' || 900000000 + n], %4$d, '%1$s', timestamptz '%1$s' + (%3$d - 1) * interval '1 second',
              140.85 + n %% 40 * 0.005, 37.5 + n / 40 * 0.005, 140.853 + n %% 40 * 0.005, 37.503 + n / 40 * 0.005
            from generate_series(0, %2$d - 1) n"""
                .formatted(start, AIRCRAFT, FLIGHT_S, Kind.MULTIROTOR.code()));
      }
      sql.execute("vacuum analyze stretch, flight");
      LongAdder fixes = new LongAdder();
      PackedFixes.visit(database, "true", (transmitter, fix) -> fixes.increment());
      return fixes.sum();
    }
  }

  private static void addStretches(Connection database, Instant start) throws SQLException {
    List<Hearing> hearings =
        Stream.of("bench-a", "bench-b", "bench-c")
            .map(
                station ->
                    Hearing.newBuilder().setStation(station).setRssiDbm(-80).setHops(1).build())
            .toList();
    try (PreparedStatement insert =
        database.prepareStatement(
            "insert into stretch (transmitter, first_time, last_time, west_e7, south_e7, east_e7, north_e7, data) values (?, ?, ?, ?, ?, ?, ?, ?)")) {
      for (int from = 0; from < FLIGHT_S; from += STRETCH_S) {
        for (int n = 0; n < AIRCRAFT; n++) {
          StretchWriter writer = new StretchWriter();
          for (int second = from; second < from + STRETCH_S; second++) {
            writer.add(fix(n, start, second), hearings);
          }
          Stretch stretch = writer.stretch();
          List<Object> values =
              List.of(
                  "uhf:" + (900_000_000 + n),
                  stretch.first().atOffset(ZoneOffset.UTC),
                  stretch.last().atOffset(ZoneOffset.UTC),
                  stretch.westE7(),
                  stretch.southE7(),
                  stretch.eastE7(),
                  stretch.northE7(),
                  stretch.data());
          for (int column = 0; column < values.size(); column++) {
            insert.setObject(column + 1, values.get(column));
          }
          insert.addBatch();
        }
        insert.executeBatch();
      }
    }
  }

  /** Each aircraft mows its own cell. */
  private static Fix fix(int aircraft, Instant start, int second) {
    return Fix.newBuilder()
        .setTimeMs(start.plusSeconds(second).toEpochMilli())
        .setPosition(
            Position.newBuilder()
                .setLat(
                    Stretches.degrees(375_000_000L + aircraft / 40 * 50_000L + second % 100 * 300L))
                .setLon(
                    Stretches.degrees(
                        1_408_500_000L + aircraft % 40 * 50_000L + second / 100 * 2500L))
                .setAltMslM(80)
                .setSpeedMps(10)
                .setCourseDeg(0)
                .setUserBits(0)
                .setKind(Kind.MULTIROTOR.code()))
        .build();
  }
}
