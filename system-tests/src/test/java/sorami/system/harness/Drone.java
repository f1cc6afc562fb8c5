package sorami.system.harness;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sorami.core.aircraft.Kind;
import sorami.core.frame.Burst;
import sorami.core.frame.Frame;
import sorami.core.frame.FrameCodec;
import sorami.core.geo.LatLon;

/** A beacon with an ID that no other test uses. */
public record Drone(long id, Kind kind) {
  private static final AtomicLong IDS =
      new AtomicLong(700_000_000 + ProcessHandle.current().pid() % 100_000 * 10_000);

  public Drone() {
    this(Kind.MULTIROTOR);
  }

  public Drone(Kind kind) {
    this(IDS.incrementAndGet(), kind);
  }

  public String transmitter() {
    return "uhf:" + id;
  }

  public byte[] frame(Instant time, LatLon at, int altMslM, int speedKmh, int courseDeg) {
    int second = Math.floorMod(time.getEpochSecond(), 86_400);
    return FrameCodec.encode(
        new Frame(new Burst(id, 1, second, at, altMslM, speedKmh, courseDeg, kind, 78_385), -77));
  }

  /** Flying east at 80 m. */
  public byte[] frame(Instant time, LatLon at) {
    return frame(time, at, 80, 36, 90);
  }

  /** Frames that fly the last 16 m to a point and hover: one that never moved raises no alert. */
  public Function<Instant, byte[]> hovering(LatLon at, int altMslM) {
    AtomicInteger sent = new AtomicInteger();
    return time -> {
      int toGo = 2 - sent.getAndIncrement();
      return frame(time, at.moved(180, 8.0 * Math.max(0, toGo)), altMslM, toGo < 0 ? 0 : 29, 0);
    };
  }

  /** On a circle of 10 m about a point, so it is seen to move whenever it is first heard. */
  public byte[] circling(Instant time, LatLon around) {
    int bearingDeg = (int) (time.getEpochSecond() % 12) * 30;
    return frame(time, around.moved(bearingDeg, 10), 80, 19, (bearingDeg + 90) % 360);
  }

  /** A row of a station log. */
  public String row(Instant time, LatLon at) {
    ZonedDateTime local = time.atZone(ZoneId.of("Asia/Tokyo"));
    return String.format(
        Locale.ROOT,
        "1,%s,%d,d,%tT,%.6f,%.6f,36,90,80,000000000000000000000000,1,77\n",
        DateTimeFormatter.ofPattern("yyyy/MM/dd HH:mm:ss").format(local.plusSeconds(1)),
        id,
        local,
        at.lat(),
        at.lon());
  }

  /** Log rows of a straight flight east at 10 m/s. */
  public String rows(Instant start, LatLon from, int seconds) {
    return IntStream.range(0, seconds)
        .mapToObj(s -> row(start.plusSeconds(s), from.moved(90, 10.0 * s)))
        .collect(Collectors.joining());
  }
}
