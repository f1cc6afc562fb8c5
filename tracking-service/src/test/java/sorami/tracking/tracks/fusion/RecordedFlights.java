package sorami.tracking.tracks.fusion;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.tracking.Recordings;

/** Real flights, as a 400 MHz beacon would have sent them. */
public final class RecordedFlights {
  private RecordedFlights() {}

  public static Map<Long, Fix> read(String name) throws IOException {
    Map<Long, Fix> fixes = new TreeMap<>();
    try (CSVParser rows =
        CSVParser.parse(
            Recordings.path("flights/" + name + ".csv"),
            UTF_8,
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      for (CSVRecord row : rows) {
        ToDoubleFunction<String> cell = column -> Double.parseDouble(row.get(column));
        long timeMs = Instant.parse(row.get("time_utc")).toEpochMilli();
        LatLon at = new LatLon(cell.applyAsDouble("lat"), cell.applyAsDouble("lon"));
        fixes.put(
            timeMs,
            Sample.fix(
                    "uhf:1",
                    0,
                    at,
                    cell.applyAsDouble("alt_msl_m"),
                    cell.applyAsDouble("speed_mps"),
                    cell.applyAsDouble("course_deg"))
                .setTimeMs(timeMs)
                .build());
      }
    }
    return fixes;
  }
}
