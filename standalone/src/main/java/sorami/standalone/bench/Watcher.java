package sorami.standalone.bench;

import com.fasterxml.jackson.core.io.NumberInput;
import java.net.http.WebSocket;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * A viewer of the live feed that times each fix from when it was due. A fix that the feed passed
 * over counts as arriving with the next, so that a stall cannot hide.
 */
final class Watcher implements WebSocket.Listener {
  private final Sky sky;
  private final int fromSecond;
  private final boolean reads;
  private final Histogram delays = Delays.histogram();
  private final int[] nextSecond;
  private final StringBuilder text = new StringBuilder();
  private long alerts;

  /** The last time that was read; most tracks of a message share it. */
  private String time = "";

  private long timeSecond;

  /**
   * @param reads false for a viewer that connects and then takes nothing
   */
  Watcher(Sky sky, int fromSecond, boolean reads) {
    this.sky = sky;
    this.fromSecond = fromSecond;
    this.reads = reads;
    this.nextSecond = new int[sky.aircraft()];
    Arrays.fill(nextSecond, fromSecond);
  }

  @Override
  public void onOpen(WebSocket socket) {
    if (reads) {
      socket.request(Long.MAX_VALUE);
    }
  }

  @Override
  public synchronized @Nullable CompletionStage<?> onText(
      WebSocket socket, CharSequence part, boolean last) {
    // Appending it as it is would go a character at a time.
    text.append(part.toString());
    if (last) {
      read(text.toString(), System.currentTimeMillis());
      text.setLength(0);
    }
    return null;
  }

  /** A JSON parser would take a good part of the cores that are being measured. */
  private void read(String message, long nowMs) {
    if (message.startsWith("{\"type\":\"alert\"")) {
      alerts++;
      return;
    }
    // A predicted position has a time too, so each track is found by its label.
    for (int at = 0; (at = message.indexOf("\"label\":", at)) >= 0; ) {
      int timeAt = after(message, "\"time\":\"", at);
      int latAt = after(message, "\"lat\":", timeAt);
      at = after(message, "\"lon\":", latAt);
      setTime(message.substring(timeAt, message.indexOf('"', timeAt)));
      note(number(message, latAt), number(message, at), nowMs);
    }
  }

  private static int after(String message, String name, int from) {
    return message.indexOf(name, from) + name.length();
  }

  private static double number(String message, int at) {
    return NumberInput.parseDouble(message.substring(at, message.indexOf(',', at)), true);
  }

  private void note(double lat, double lon, long nowMs) {
    int index = sky.indexAt(lat, lon);
    long second = timeSecond - sky.firstSecond();
    // A later fix in the cell is not of this run.
    while (index >= 0 && second < sky.seconds() && nextSecond[index] <= second) {
      delays.recordValue(Math.max(0, nowMs - sky.dueMs(index, nextSecond[index]++)));
    }
  }

  private void setTime(String read) {
    if (!read.equals(time)) {
      time = read;
      timeSecond = Instant.parse(read).getEpochSecond();
    }
  }

  synchronized Histogram delays() {
    return delays.copy();
  }

  synchronized long unseen() {
    return (long) sky.aircraft() * (sky.seconds() - fromSecond) - delays.getTotalCount();
  }

  /** The share of the aircraft of which it has been shown a fix that was due after a time. */
  synchronized double shareSeenSince(long timeMs) {
    return (double)
            IntStream.range(0, sky.aircraft())
                .filter(index -> sky.dueMs(index, nextSecond[index] - 1) > timeMs)
                .count()
        / sky.aircraft();
  }

  synchronized long alerts() {
    return alerts;
  }
}
