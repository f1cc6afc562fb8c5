package sorami.edge.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import sorami.edge.bridge.feed.Server;
import sorami.edge.bridge.formats.Encoder;
import sorami.edge.bridge.picture.Board;

/** A board that is fed the server's own JSON, on a clock that the test turns. */
public final class Sky {
  public static final Instant START = Instant.parse("2027-06-01T03:00:00Z");

  private long elapsedMs;
  public final Board board = new Board(() -> elapsedMs);

  public Sky() {
    board.connecting();
  }

  public Instant now() {
    return START.plusMillis(elapsedMs);
  }

  public Sky after(long ms) {
    elapsedMs += ms;
    return this;
  }

  /**
   * Over Tokyo Station, where the geoid is 36.44 m above the ellipsoid. Further fields replace
   * these.
   */
  public String track(String id, String more) {
    return "{'id': '%s', 'label': 'AB12', 'kind': 'multirotor', 'time': '%s', 'lat': 35.681236, 'lon': 139.767125, 'altMslM': 152.4, 'speedMps': 10.289, 'courseDeg': 90, 'climbMps': -3.2512, 'uncertaintyM': 24.5, 'state': 'airborne'%s}"
        .formatted(id, now(), more.isEmpty() ? "" : ", " + more);
  }

  public static String named(String name, boolean own) {
    return "'identity': {'transmitters': ['uhf:15'], 'name': '%s', 'contact': 'SECRET', 'own': %s}"
        .formatted(name.replace("\"", "\\\""), own);
  }

  public Sky tracks(String... tracks) {
    return take(
        "{'type': 'tracks', 'now': '%s', 'rights': 'r', 'tracks': [%s]}"
            .formatted(now(), String.join(",", tracks)));
  }

  public Sky take(String json) {
    try {
      board.take(Server.JSON.readValue(json.replace('\'', '"'), Board.Message.class));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  public List<String> text(Encoder encoder) {
    return encoder.next(board.picture()).stream().map(bytes -> new String(bytes, UTF_8)).toList();
  }

  public List<String> hex(Encoder encoder) {
    return encoder.next(board.picture()).stream()
        .map(HexFormat.of().withUpperCase()::formatHex)
        .toList();
  }
}
