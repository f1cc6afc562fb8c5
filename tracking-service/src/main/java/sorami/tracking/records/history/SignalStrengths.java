package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.LatLon;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.sql.Sql;

/** The signal strengths at which a station has heard 400 MHz bursts. */
@Singleton
public class SignalStrengths {
  /** A burst heard directly. */
  public record Heard(LatLon at, double altMslM, int rssiDbm) {}

  private final Sql sql;

  SignalStrengths(Pool pool) {
    this.sql = new Sql(pool);
  }

  /**
   * From the latest flights near the station, a bounded number from each. Waits for the database.
   */
  public List<Heard> of(String station, Box near, Instant since) {
    return sql
        .list(
            "select * from flight where end_hour >= $1 and east >= $2 and north >= $3 and west <= $4 and south <= $5 order by start_time desc limit 200",
            FlightTable::read,
            since,
            near.west(),
            near.south(),
            near.east(),
            near.north())
        .stream()
        .flatMap(flight -> of(station, flight).limit(1000))
        .toList();
  }

  private Stream<Heard> of(String station, Flight flight) {
    List<String> radios = flight.transmitters().stream().filter(Scheme.UHF::includes).toList();
    return FixScan.of(
            sql,
            new FixScan.Wanted(radios, flight.start(), flight.end(), Box.WORLD, station),
            false)
        .filter(fix -> fix.fix().getRejected().isEmpty() && fix.fix().getPosition().hasAltMslM())
        .flatMap(
            fix ->
                fix.hearings().stream()
                    .filter(
                        hearing ->
                            hearing.getStation().equals(station)
                                && hearing.getHops() == 1
                                && hearing.hasRssiDbm())
                    .map(
                        hearing ->
                            new Heard(
                                fix.point(),
                                fix.fix().getPosition().getAltMslM(),
                                hearing.getRssiDbm())));
  }
}
