package sorami.edge.decode.remoteid;

import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import sorami.core.aircraft.Scheme;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Recent;
import sorami.edge.decode.RecordingClock;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;

/**
 * Joins the separate messages of each transmitter into receptions. A new sender's locations wait a
 * little for an ID that has not come yet, and for proof that a strange time runs.
 */
public final class Joiner {
  /** The standard has an ID sent at least every 3 s. */
  private static final long PATIENCE_MS = 3500;

  /** Nobody is waiting for what is read from a file. */
  private static final long FILE_PATIENCE_MS = 120_000;

  private static final int MOST_WAITING = 2000;

  private record Waiting(
      Sender sender, Location location, Broadcast broadcast, Moment heard, long arrivedMs) {}

  private final Clock wall;
  private final RecordingClock clock;
  private final Senders senders = new Senders();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /**
   * The last fixes that were passed on, for receivers that report one from each of its carriers.
   */
  private final Map<List<Object>, Location> passed = new Recent<>();

  public Joiner(Settings settings) {
    this.wall = settings.clock();
    this.clock = new RecordingClock(settings);
  }

  public synchronized void hear(Broadcast broadcast, Moment heard, Sink sink)
      throws BadRecordException {
    sink.recognised();
    Sender sender = senders.of(broadcast, heard);
    for (Location location : broadcast.locations) {
      if (sender.isRepeat(location, broadcast.repeats, heard)) {
        sink.passOver("repeated position");
      } else {
        sender.hear(location, heard);
        waiting.add(new Waiting(sender, location, broadcast, heard, wall.millis()));
      }
    }
    release(heard.ms(), sink);
    if (broadcast.unusable != null) {
      throw broadcast.unusable;
    }
  }

  /** Passes on what is ready, or has waited long enough by the input's own time. */
  public void release(long nowMs, Sink sink) {
    releaseIf(
        next -> {
          long patienceMs = next.heard().imported() ? FILE_PATIENCE_MS : PATIENCE_MS;
          boolean named =
              next.sender().hasFinalId()
                  || senders.serialFor(next.sender()).isPresent()
                  || Math.abs(nowMs - next.sender().firstHeardMs) > patienceMs;
          return (named && next.sender().clock.isKnown(next.location()))
              || Math.abs(nowMs - next.heard().ms()) > patienceMs;
        },
        sink);
  }

  public void tick(Sink sink) {
    releaseIf(next -> Math.abs(wall.millis() - next.arrivedMs()) > PATIENCE_MS, sink);
  }

  public void releaseAll(Sink sink) {
    releaseIf(next -> true, sink);
  }

  private synchronized void releaseIf(Predicate<Waiting> due, Sink sink) {
    for (Iterator<Waiting> all = waiting.iterator(); all.hasNext(); ) {
      Waiting next = all.next();
      if (due.test(next) || waiting.size() > MOST_WAITING) {
        all.remove();
        pass(next, sink);
      }
    }
  }

  private void pass(Waiting next, Sink sink) {
    Sender sender = next.sender();
    Broadcast broadcast = next.broadcast();
    Reception.Builder reception = sender.reception(next.location()).setSensor(broadcast.sensor);
    if (sender.serial().isEmpty()) {
      senders
          .serialFor(sender)
          .map(Scheme.REMOTE_ID::transmitter)
          .ifPresent(reception::setTransmitter);
    }
    if (isRepeat(broadcast, reception, next.location())) {
      sink.passOver("repeated position");
      return;
    }
    Optional.ofNullable(broadcast.rssiDbm).ifPresent(reception::setRssiDbm);
    sink.reception(clock.stamp(reception, sender.dated(next.heard(), next.location())));
  }

  /**
   * With no time, only the very last position is a repeat: an aircraft may come back to an earlier
   * one.
   */
  private boolean isRepeat(Broadcast broadcast, Reception.Builder reception, Location location) {
    boolean timed = reception.hasMsOfUtcHour();
    if (timed
        ? broadcast.repeats == Broadcast.Repeats.NEVER
        : broadcast.repeats != Broadcast.Repeats.REMEMBERED) {
      return false;
    }
    return location.equals(
        passed.put(
            List.of(broadcast.sensor, reception.getTransmitter(), timed ? location : ""),
            location));
  }
}
