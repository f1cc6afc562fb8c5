package sorami.edge.decode.remoteid;

import static sorami.edge.decode.remoteid.Bytes.u8;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Scheme;
import sorami.core.fix.FixTimes;
import sorami.core.geo.LatLon;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Recent;
import sorami.edge.decode.RecordingClock;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;

/**
 * Joins the separate messages of each transmitter into receptions. A location waits a little for an
 * ID that has not come yet, as after a change of address, and for proof that a strange time runs.
 */
public final class Joiner {
  private static final int MESSAGE_BYTES = 25;
  private static final int LOCATION = 1;
  private static final int PACK = 15;

  /** The standard has an ID sent at least every 3 s. */
  private static final long PATIENCE_MS = 3500;

  private static final long STRANGE_TIME_MS = 10_000;
  private static final int MOST_WAITING = 2000;
  private static final double SAME_SENDER_M = 100;

  private record Waiting(
      Sender sender, Location location, @Nullable Integer rssiDbm, Moment heard) {
    boolean isReady() {
      long apartMs =
          Math.abs(
              FixTimes.nearest(location.tenths() * 100L, FixTimes.HOUR_MS, heard.ms())
                  - heard.ms());
      return sender.hasFinalId()
          && (location.tenths() == 0 || apartMs < STRANGE_TIME_MS || sender.hasKnownClock());
    }
  }

  private final RecordingClock clock;
  private final Map<String, Sender> senders = new Recent<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  public Joiner(Settings settings) {
    this.clock = new RecordingClock(settings);
  }

  public void hear(Advert advert, Moment heard, Sink sink) throws BadRecordException {
    sink.recognised();
    boolean pack = advert.payload().limit() >= 3 && u8(advert.payload(), 0) >> 4 == PACK;
    List<ByteBuffer> messages = messages(advert.payload(), pack);
    Map<Boolean, List<ByteBuffer>> isLocation =
        messages.stream()
            .collect(Collectors.partitioningBy(message -> u8(message, 0) >> 4 == LOCATION));
    List<ByteBuffer> others = isLocation.getOrDefault(false, List.of());
    List<Location> locations = new ArrayList<>();
    BadRecordException unusable = null;
    for (ByteBuffer message : isLocation.getOrDefault(true, List.of())) {
      try {
        locations.add(Location.of(message));
      } catch (BadRecordException e) {
        unusable = e;
      }
    }
    Sender sender =
        senders.computeIfAbsent(
            advert.address().isEmpty()
                ? nameWithoutAddress(others, locations)
                : "mac-" + advert.address(),
            Sender::new);
    others.forEach(sender::hear);
    if (pack) {
      sender.packEnded();
    }
    for (Location location : locations) {
      sender.hear(location);
      waiting.add(new Waiting(sender, location, advert.rssiDbm(), heard));
    }
    release(heard.ms(), sink);
    if (unusable != null) {
      throw unusable;
    }
  }

  /** Passes on what is ready, or has waited long enough by the time given. */
  public void release(long nowMs, Sink sink) {
    for (Iterator<Waiting> all = waiting.iterator(); all.hasNext(); ) {
      Waiting next = all.next();
      if (next.isReady()
          || Math.abs(nowMs - next.heard().ms()) > PATIENCE_MS
          || waiting.size() > MOST_WAITING) {
        all.remove();
        Reception.Builder reception = next.sender().reception(next.location());
        Optional.ofNullable(next.rssiDbm()).ifPresent(reception::setRssiDbm);
        sink.reception(clock.stamp(reception, next.heard()));
      }
    }
  }

  public void releaseAll(Sink sink) {
    release(Long.MAX_VALUE / 2, sink);
  }

  private static List<ByteBuffer> messages(ByteBuffer payload, boolean pack)
      throws BadRecordException {
    int first = pack ? 3 : 0;
    int count = pack ? u8(payload, 2) : 1;
    if ((pack && u8(payload, 1) != MESSAGE_BYTES)
        || payload.limit() < first + count * MESSAGE_BYTES) {
      throw new BadRecordException(Fault.CUT_OFF, "it holds less than its Remote ID messages");
    }
    return IntStream.range(0, count)
        .mapToObj(n -> Bytes.part(payload, first + n * MESSAGE_BYTES, MESSAGE_BYTES))
        .toList();
  }

  /** With no address, a sender is known by its ID, and failing that by where it last was. */
  private String nameWithoutAddress(List<ByteBuffer> others, List<Location> locations) {
    Sender probe = new Sender("");
    others.forEach(probe::hear);
    if (locations.isEmpty() || !probe.transmitter().equals(Scheme.REMOTE_ID.transmitter(""))) {
      return probe.transmitter();
    }
    Location location = locations.get(0);
    return senders.entrySet().stream()
        .filter(
            entry ->
                entry.getKey().startsWith("unnamed-")
                    && entry.getValue().isWithin(SAME_SENDER_M, location))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("unnamed-%08X".formatted(LatLon.of(location.position()).hashCode()));
  }
}
