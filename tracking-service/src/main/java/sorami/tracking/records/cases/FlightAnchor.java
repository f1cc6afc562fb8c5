package sorami.tracking.records.cases;

import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import sorami.core.proto.TrackState;
import sorami.tracking.records.history.Flight;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.sql.Sql;

/** Names the flights of some transmitters at some time, however those are later cut or joined. */
public record FlightAnchor(List<String> transmitters, Period period) {
  public static final FlightAnchor NONE =
      new FlightAnchor(List.of(), new Period(Instant.EPOCH, Instant.EPOCH));

  public static FlightAnchor of(TrackState track) {
    Instant time = Instant.ofEpochMilli(track.getTimeMs());
    return new FlightAnchor(List.of(track.getTransmitter()), new Period(time, time));
  }

  public boolean names(Flight flight) {
    return !Collections.disjoint(transmitters, flight.transmitters())
        && !flight.end().isBefore(period.from())
        && !flight.start().isAfter(period.to());
  }

  static FlightAnchor read(Row row) {
    return new FlightAnchor(
        List.of(row.getArrayOfStrings("transmitters")),
        new Period(Sql.time(row, "since"), Sql.time(row, "until")));
  }
}
