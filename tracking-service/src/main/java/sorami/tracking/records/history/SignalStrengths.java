package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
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
    return sql.list(
        """
        select heard.* from (select * from flight where end_hour >= $2 and east >= $3 and north >= $4 and west <= $5 and south <= $6
            order by start_time desc limit 200) f,
          lateral (select lat_e7, lon_e7, alt_msl_m, rssi_dbm[array_position(stations, $1)] rssi from fix
            where transmitter = any (f.transmitters::text[] collate "C") and time between f.start_time and f.end_time
              and transmitter like $7 and rejected is null and alt_msl_m is not null
              and hops[array_position(stations, $1)] = 1 and rssi_dbm[array_position(stations, $1)] is not null
            limit 1000) heard""",
        row ->
            new Heard(
                new LatLon(row.getInteger("lat_e7") / 1e7, row.getInteger("lon_e7") / 1e7),
                row.getDouble("alt_msl_m"),
                row.getShort("rssi")),
        station,
        since,
        near.west(),
        near.south(),
        near.east(),
        near.north(),
        Scheme.UHF.transmitter("%"));
  }
}
