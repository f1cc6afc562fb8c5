package sorami.tracking.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sorami.tracking.http.Problem;
import sorami.tracking.registry.AircraftEntity;

/** Checks a whole fleet list before any of it is stored. */
final class FleetImport {
  private static final int MAX_ERRORS = 200;

  private FleetImport() {}

  /** The rows to store, or a refusal that lists each bad row. */
  static List<AircraftEntity> check(
      FleetFile file, Function<FleetFile.Line, AircraftEntity> checker) {
    List<AircraftEntity> rows = new ArrayList<>();
    List<Map<String, Object>> errors = new ArrayList<>();
    Map<String, Long> seen = new HashMap<>();
    for (FleetFile.Line line : file.lines()) {
      try {
        AircraftEntity row = checker.apply(line);
        for (String transmitter : row.transmitters) {
          Long earlier = seen.putIfAbsent(transmitter, line.row());
          if (earlier != null) {
            throw Problem.badRequest(transmitter + " is also in row " + earlier + ".");
          }
        }
        rows.add(row);
      } catch (Problem problem) {
        errors.add(Map.of("row", line.row(), "detail", String.valueOf(problem.getMessage())));
      }
    }
    if (!errors.isEmpty()) {
      Map<String, Object> first = errors.get(0);
      throw new Problem(
          400,
          "Nothing was imported; rows with errors: %d. Row %s: %s"
              .formatted(errors.size(), first.get("row"), first.get("detail")),
          Map.of("errors", errors.subList(0, Math.min(MAX_ERRORS, errors.size()))));
    }
    if (rows.isEmpty()) {
      throw Problem.badRequest("The file has headings but no aircraft.");
    }
    return rows;
  }
}
