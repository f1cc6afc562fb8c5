package sorami.edge.station;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sorami.core.proto.Reception;
import sorami.core.proto.SensorStatus;
import sorami.edge.decode.Settings;

/** Listens to a station's inputs for a few seconds, sends nothing, and says what it found. */
public final class Check {
  private static final int MOST_SHOWN = 10;
  private static final long LIVE_MS = 10_000;

  /** Long enough to try every baud rate. */
  private static final Duration SEARCH = Duration.ofSeconds(13);

  private final Receiver receiver;
  private final Settings settings;
  private final Tally tally = new Tally(this::hear, this::note);
  private final Map<String, String> heard = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private volatile boolean ended;
  private boolean anyInTime;

  private Check(Receiver receiver, Settings settings) {
    this.receiver = receiver;
    this.settings = settings;
  }

  /** True if every input is in order. */
  public static boolean run(
      List<Receiver> receivers, Settings settings, Duration time, PrintStream out)
      throws InterruptedException {
    List<Check> checks = receivers.stream().map(one -> new Check(one, settings)).toList();
    checks.forEach(check -> Threads.start(check.receiver.toString(), check::read));
    out.println("Listening...");
    long startNs = System.nanoTime();
    while (checks.stream()
        .anyMatch(check -> check.goesOn(Duration.ofNanos(System.nanoTime() - startNs), time))) {
      Thread.sleep(50);
    }
    return checks.stream().map(check -> check.report(out)).reduce(true, Boolean::logicalAnd);
  }

  private void read() {
    try {
      receiver.read(settings, tally);
    } catch (IOException | InterruptedException e) {
      note(String.valueOf(e.getMessage()));
    } finally {
      ended = true;
    }
  }

  private boolean goesOn(Duration elapsed, Duration time) {
    boolean unclear = tally.bytes() > 0 && tally.receptions() == 0;
    boolean searching =
        receiver.format() == Format.AUTO
            && receiver.where().startsWith("serial:")
            && tally.recognitions() == 0;
    // A first position may be waiting for its ID.
    Duration more = searching ? SEARCH : Duration.ofSeconds(4);
    return !ended && elapsed.compareTo(unclear ? time.plus(more) : time) < 0;
  }

  private synchronized void note(String message) {
    if (notes.size() < MOST_SHOWN && !message.equals("open")) {
      notes.add(message.replace("; trying again", ""));
    }
  }

  private synchronized void hear(Reception reception) {
    JsonNode line = ReceptionJson.of(reception, 0);
    long ageMs =
        settings.clock().millis() - Instant.parse(line.get("time").asText()).toEpochMilli();
    boolean inTime = reception.getImported() || Math.abs(ageMs) <= LIVE_MS;
    anyInTime |= inTime;
    if (heard.size() < MOST_SHOWN || heard.containsKey(reception.getTransmitter())) {
      heard.put(
          reception.getTransmitter(),
          "at %s, %s%s%s, dated %s%s"
              .formatted(
                  line.get("lat"),
                  line.get("lon"),
                  line.has("altMslM")
                      ? ", " + Math.round(line.get("altMslM").asDouble()) + " m"
                      : "",
                  line.has("rssiDbm") ? ", " + line.get("rssiDbm") + " dBm" : "",
                  line.get("time").asText(),
                  inTime
                      ? ""
                      : " (%d s %s this machine's clock)"
                          .formatted(Math.abs(ageMs) / 1000, ageMs > 0 ? "behind" : "ahead of")));
    }
  }

  private synchronized boolean report(PrintStream out) {
    Optional<String> fault = fault();
    out.println(
        receiver
            + ": "
            + fault
                .map(what -> "PROBLEM: " + what)
                .orElse(tally.receptions() > 0 ? "OK" : "OK, but no position was heard"));
    if (tally.bytes() > 0) {
      out.println("  " + tally.bytes() + " bytes, " + tally.summary());
    }
    heard.forEach((transmitter, text) -> out.println("  " + transmitter + " " + text));
    for (SensorStatus sensor : tally.sensors()) {
      out.println(
          "  sensor "
              + sensor.getId()
              + (sensor.hasPlace()
                  ? " at " + sensor.getPlace().getLat() + ", " + sensor.getPlace().getLon()
                  : ""));
    }
    notes.forEach(note -> out.println("  " + note));
    return fault.isEmpty();
  }

  private Optional<String> fault() {
    if (tally.bytes() == 0) {
      return Optional.of(
          !notes.isEmpty()
              ? "nothing could be read"
              : ended
                  ? "it is empty"
                  : !tally.isOpen()
                      ? "it does not answer"
                      : "it is open, but nothing came. "
                          + (receiver.where().contains("-server:")
                              ? "Check the address, port and TLS setting in the sensor. "
                              : "")
                          + "Under a quiet sky some receivers speak only once a minute; try --seconds 70");
    }
    if (tally.recognitions() == 0) {
      return Optional.of("bytes come, but they are not understood");
    }
    if (tally.sensors().stream().anyMatch(sensor -> sensor.getStatus().contains("license"))) {
      return Optional.of("a sensor has no valid licence");
    }
    if (tally.receptions() == 0 && tally.rejections() > 0) {
      return Optional.of("no position could be used");
    }
    return tally.receptions() > 0 && !anyInTime
        ? Optional.of("no position is of the present, by this machine's clock")
        : Optional.empty();
  }
}
