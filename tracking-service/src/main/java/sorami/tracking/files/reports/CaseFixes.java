package sorami.tracking.files.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import sorami.core.wire.Sha256;
import sorami.tracking.files.exports.Csv;
import sorami.tracking.visibility.Exhibit;

/**
 * The fixes of a case as one file, whose SHA-256 is the digest in its report. Nothing in it depends
 * on language, terrain or names.
 */
public final class CaseFixes {
  private final Instant until;
  private final Consumer<byte[]> sink;
  private final MessageDigest digest = Sha256.start();

  /** It leaves out later fixes. The sink takes the file piece by piece. */
  public CaseFixes(Instant until, Consumer<byte[]> sink) {
    this.until = until;
    this.sink = sink;
    write(
        Csv.BYTE_ORDER_MARK
            + Csv.line(List.of("label", "time", "lat", "lon", "altMslM", "rejected")));
  }

  public void add(Exhibit exhibit) {
    exhibit.fixes().stream()
        .filter(fix -> !fix.time().isAfter(until))
        .forEach(
            fix ->
                write(
                    Csv.line(
                        Arrays.asList(
                            exhibit.flight().label(),
                            fix.time(),
                            fix.lat(),
                            fix.lon(),
                            fix.altMslM(),
                            fix.rejected()))));
  }

  private void write(String line) {
    byte[] bytes = line.getBytes(UTF_8);
    digest.update(bytes);
    sink.accept(bytes);
  }

  public Instant until() {
    return until;
  }

  /** Once all have been added. */
  public String digest() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
