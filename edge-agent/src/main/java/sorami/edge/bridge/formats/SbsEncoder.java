package sorami.edge.bridge.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sorami.edge.bridge.picture.Picture;
import sorami.edge.bridge.picture.Track;
import sorami.edge.decode.Positions;

/** BaseStation lines: a call sign, a position and a velocity, once for each fix. */
final class SbsEncoder implements Encoder {
  /** Readers take a line for the present, whatever time is in it. */
  private static final Duration FRESH = Duration.ofSeconds(5);

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu/MM/dd,HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int CELLS_AFTER_TIMES = 12;

  private record Told(Instant time, String callSign) {}

  private final Setup setup;
  private final Map<String, Told> told = new HashMap<>();

  SbsEncoder(Setup setup) {
    this.setup = setup;
  }

  @Override
  public List<byte[]> next(Picture picture) {
    List<byte[]> lines = new ArrayList<>();
    told.keySet().retainAll(picture.tracks().keySet());
    for (Track track : picture.live() ? picture.tracks().values() : List.<Track>of()) {
      Told last = told.get(track.id());
      String callSign =
          track.suspect() == null ? track.shortName() : "%.8s".formatted("?" + track.shortName());
      boolean isNew =
          track.isFresh(picture.now(), FRESH)
              && (last == null || !last.time().equals(track.time()))
              && !setup.leftOut().test(track);
      // A name that the viewer may no longer know is replaced, even with no new fix.
      if (isNew || (last != null && !last.callSign().equals(callSign))) {
        lines.add(line(1, picture, track, Map.of(0, callSign)));
        told.put(track.id(), new Told(track.time(), callSign));
      }
      if (isNew) {
        lines.add(
            line(
                3,
                picture,
                track,
                Map.of(
                    1,
                    whole(track.altMslM(), Positions.METRES_PER_FOOT),
                    4,
                    String.format(Locale.ROOT, "%.6f", track.lat()),
                    5,
                    String.format(Locale.ROOT, "%.6f", track.lon()),
                    // QGroundControl takes only 1 for an emergency, where BaseStation itself wrote
                    // -1.
                    8,
                    "0",
                    9,
                    track.emergency() ? "1" : "0",
                    10,
                    "0",
                    11,
                    track.isOnGround() ? "-1" : "0")));
        if (track.speedMps() != null && track.courseDeg() != null) {
          lines.add(
              line(
                  4,
                  picture,
                  track,
                  Map.of(
                      2,
                      whole(track.speedMps(), Positions.MPS_PER_KNOT),
                      3,
                      Long.toString(Math.round(track.courseDeg()) % 360),
                      6,
                      whole(track.climbMps(), Positions.METRES_PER_FOOT / 60))));
        }
      }
    }
    return lines;
  }

  private static String whole(@Nullable Double value, double unit) {
    return value == null ? "" : Long.toString(Math.round(value / unit));
  }

  /** The cells are counted from the call sign's. */
  private static byte[] line(int type, Picture picture, Track track, Map<Integer, String> cells) {
    return String.format(
            Locale.ROOT,
            "MSG,%d,1,1,%06X,1,%s,%s,%s\r\n",
            type,
            picture.addressOf(track),
            TIME.format(track.time()),
            TIME.format(picture.now()),
            IntStream.range(0, CELLS_AFTER_TIMES)
                .mapToObj(at -> cells.getOrDefault(at, ""))
                .collect(Collectors.joining(",")))
        .getBytes(US_ASCII);
  }
}
