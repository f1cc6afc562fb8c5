package sorami.tracking.files.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sorami.tracking.registry.store.AircraftEntity;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;

/** Checks a whole fleet list before any of it is stored. */
public final class FleetImport {
  private static final int MAX_ERRORS = 200;

  private FleetImport() {}

  /** The rows to store, or a refusal that lists each bad row. */
  public static List<AircraftEntity> check(
      FleetFile file, Function<FleetFile.Line, AircraftEntity> checker) {
    List<AircraftEntity> rows = new ArrayList<>();
    List<Refusal.OfRow> errors = new ArrayList<>();
    Map<String, Long> seen = new HashMap<>();
    for (FleetFile.Line line : file.lines()) {
      try {
        AircraftEntity row = checker.apply(line);
        for (String transmitter : row.transmitters) {
          Long earlier = seen.putIfAbsent(transmitter, line.row());
          if (earlier != null) {
            throw ErrorCode.TRANSMITTER_TWICE.refusal(transmitter, earlier);
          }
        }
        rows.add(row);
      } catch (Refusal refusal) {
        errors.add(new Refusal.OfRow(line.row(), refusal));
      }
    }
    if (!errors.isEmpty()) {
      Refusal.OfRow first = errors.get(0);
      throw ErrorCode.BAD_ROWS
          .refusal(errors.size(), first.row(), first.refusal().detail())
          .withRows(errors.subList(0, Math.min(MAX_ERRORS, errors.size())));
    }
    if (rows.isEmpty()) {
      throw ErrorCode.NO_AIRCRAFT.refusal();
    }
    return rows;
  }
}
