package sorami.tracking.records.history;

import static java.util.Objects.requireNonNullElse;

import io.vertx.mutiny.sqlclient.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Arrival;
import sorami.core.proto.Doubt;
import sorami.core.proto.Hearing;
import sorami.tracking.support.sql.Sql;

/** The columns of {@code fix} that have an entry for each station. */
final class HearingColumns {
  /** Added to the number of the arrival, in {@code receipts}. */
  private static final int OUT_OF_RANGE = 4;

  private HearingColumns() {}

  static String receipts(List<Hearing> hearings) {
    StringBuilder digits = new StringBuilder();
    for (Hearing hearing : hearings) {
      int arrival = hearing.getArrival() == Arrival.UNRECOGNIZED ? 0 : hearing.getArrivalValue();
      digits.append(arrival + (hearing.getDoubt() == Doubt.OUT_OF_RANGE ? OUT_OF_RANGE : 0));
    }
    return digits.toString();
  }

  static @Nullable String arrivals(List<Hearing> hearings) {
    return hearings.stream().allMatch(hearing -> hearing.getArrivedMs() == 0)
        ? null
        : Sql.arrayText(
            hearings,
            hearing -> hearing.getArrivedMs() == 0 ? null : hearing.getArrivedMs() / 1000);
  }

  /** A replica of an earlier version may have added a station, and nothing to the newer columns. */
  static List<Hearing> read(Row row) {
    String[] stations = row.getArrayOfStrings("stations");
    Short[] strengths = row.getArrayOfShorts("rssi_dbm");
    Short[] hops = row.getArrayOfShorts("hops");
    String receipts = requireNonNullElse(row.getString("receipts"), "");
    Long[] arrivals = requireNonNullElse(row.getArrayOfLongs("arrived_s"), new Long[0]);
    List<Hearing> hearings = new ArrayList<>();
    for (int i = 0; i < stations.length; i++) {
      Hearing.Builder hearing = Hearing.newBuilder().setStation(stations[i]);
      Optional.ofNullable(strengths[i]).ifPresent(hearing::setRssiDbm);
      Optional.ofNullable(hops[i]).ifPresent(hearing::setHops);
      int receipt = i < receipts.length() ? receipts.charAt(i) - '0' : 0;
      hearing
          .setArrivalValue(receipt % OUT_OF_RANGE)
          .setDoubt(receipt >= OUT_OF_RANGE ? Doubt.OUT_OF_RANGE : Doubt.NO_DOUBT)
          .setArrivedMs(i < arrivals.length ? 1000 * requireNonNullElse(arrivals[i], 0L) : 0);
      hearings.add(hearing.build());
    }
    return hearings;
  }
}
