package sorami.tracking.tracks.alertrules;

import java.util.stream.Stream;
import sorami.core.proto.Alert;
import sorami.core.proto.StationReport;
import sorami.tracking.registry.Station;

/** A station that has been running has sent no heartbeat for a while. */
public final class StationDownRule {
  private static final long SILENCE_MS = 20_000;

  private StationDownRule() {}

  /** An agent that only uploaded files was never meant to stay. */
  public static Stream<Finding> check(
      Station station, StationReport last, boolean feedIsSteady, long nowMs) {
    if (station.revoked()
        || last.getHeartbeat().getImporting()
        || Math.abs(nowMs - last.getAtMs()) <= SILENCE_MS) {
      return Stream.empty();
    }
    return Stream.of(
        new Finding(
            AlertType.STATION_DOWN,
            station.id() + "/" + last.getAtMs(),
            feedIsSteady,
            Alert.newBuilder().setStation(station.id())));
  }
}
