package sorami.tracking.files.exports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import sorami.tracking.visibility.VisibleFlight;

/** A row for each fix. */
final class CsvExport implements Export {
  private static final List<String> HEADINGS =
      List.of(
          "time",
          "lat",
          "lon",
          "altMslM",
          "speedMps",
          "courseDeg",
          "heardBy",
          "name",
          "transmitter",
          "rejected",
          "heightAglM",
          "heightAglEstimated",
          "groundMslM",
          "label");

  @Override
  public void write(VisibleFlight flight, ZoneId zone, OutputStream out) throws IOException {
    String name = Export.title(flight.view());
    Writer text = new OutputStreamWriter(out, UTF_8);
    text.write(Csv.BYTE_ORDER_MARK + Csv.line(HEADINGS));
    Export.eachFix(
        flight,
        fix ->
            text.write(
                Csv.line(
                    Arrays.asList(
                        Csv.time(fix.time(), zone),
                        fix.lat(),
                        fix.lon(),
                        fix.altMslM(),
                        fix.speedMps(),
                        fix.courseDeg(),
                        fix.heardBy(),
                        name,
                        fix.transmitter(),
                        fix.rejected(),
                        fix.heightAglM(),
                        fix.heightAglEstimated(),
                        fix.groundMslM(),
                        flight.view().label()))));
    text.flush();
  }
}
