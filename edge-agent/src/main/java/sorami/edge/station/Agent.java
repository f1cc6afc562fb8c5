package sorami.edge.station;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Transmitters;
import sorami.core.proto.Heartbeat;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.core.proto.SensorStatus;
import sorami.core.proto.StationPlace;
import sorami.edge.decode.Settings;
import sorami.edge.spool.StationClock;
import sorami.edge.spool.Timekeeper;
import sorami.edge.uplink.Forwarder;

/** A running station: a thread for each receiver, all feeding one forwarder. */
public final class Agent {
  /** After this long, the station's own fix says nothing of where it is or what time it is. */
  private static final long OWN_FIX_KEPT_MS = 30_000;

  /** What a heartbeat can spare. The sensors that were heard last come first. */
  private static final int SENSOR_BYTES = 4000;

  private record OwnFix(Position position, OptionalLong gnssLessMonotonicMs, long atMs) {}

  private final Forwarder forwarder;
  private final Timekeeper time;
  private final StationClock clock;
  private final Settings settings;
  private final Consumer<String> messages;
  private final Map<Receiver, Tally> tallies = new LinkedHashMap<>();
  private final AtomicBoolean inputFailed = new AtomicBoolean();
  private final HeardTime heard = new HeardTime();
  private volatile @Nullable OwnFix own;

  public Agent(
      Forwarder forwarder,
      Timekeeper time,
      StationClock clock,
      Settings settings,
      Consumer<String> messages) {
    this.forwarder = forwarder;
    this.time = time;
    this.clock = clock;
    this.settings = settings;
    this.messages = messages;
  }

  /** Returns when every input has ended and all is acknowledged: false if an input failed. */
  public boolean run(List<Receiver> receivers, @Nullable LocalFeed crew)
      throws IOException, InterruptedException {
    CountDownLatch reading = new CountDownLatch(receivers.size());
    for (Receiver receiver : receivers) {
      Consumer<String> say = message -> messages.accept(receiver + ": " + message);
      Tally tally =
          new Tally(
              reception -> hear(reception, crew), receiver.isFile() ? say : new QuietMessages(say));
      tallies.put(receiver, tally);
      Threads.start(receiver.toString(), () -> read(receiver, tally, say, reading));
    }
    boolean finite = receivers.stream().allMatch(receiver -> receiver.input().isFinite());
    forwarder.run(this::heartbeat, () -> reading.getCount() == 0, finite);
    return !inputFailed.get();
  }

  private void read(Receiver receiver, Tally tally, Consumer<String> say, CountDownLatch reading) {
    try {
      receiver.read(settings, tally);
      say.accept(tally.summary());
    } catch (IOException | InterruptedException | RuntimeException e) {
      say.accept(requireNonNullElse(e.getMessage(), e.toString()));
      inputFailed.set(true);
    } finally {
      reading.countDown();
    }
  }

  private void hear(Reception reception, @Nullable LocalFeed crew) {
    if (reception.getTransmitter().equals(Transmitters.ofStation(settings.station()))) {
      if (!reception.getImported()) {
        long heardMs = time.toMonotonic(reception).getHeardAtMs();
        own =
            new OwnFix(
                reception.getPosition(),
                reception.hasEpochMs()
                    ? OptionalLong.of(reception.getEpochMs() - heardMs)
                    : OptionalLong.empty(),
                heardMs);
      }
      return;
    }
    forwarder.submit(reception.getImported() ? reception : placed(reception));
    heard.hear(reception, time.skewMs().orElse(0), clock.monotonicMs());
    if (crew != null) {
      crew.publish(reception, gnssSkewMs().orElse(time.skewMs().orElse(0)));
    }
  }

  /** A van may be far from here by the time that the server gets it. */
  private Reception placed(Reception reception) {
    return ownFix()
        .map(OwnFix::position)
        .map(at -> StationPlace.newBuilder().setLat(at.getLat()).setLon(at.getLon()))
        .map(place -> reception.toBuilder().setStationPlace(place).build())
        .orElse(reception);
  }

  /** How far the wall clock is ahead of the station's own GNSS receiver. */
  private OptionalLong gnssSkewMs() {
    return ownFix().stream()
        .flatMapToLong(fix -> fix.gnssLessMonotonicMs().stream())
        .map(offsetMs -> clock.wallMs() - clock.monotonicMs() - offsetMs)
        .findFirst();
  }

  private Optional<OwnFix> ownFix() {
    return Optional.ofNullable(own)
        .filter(fix -> clock.monotonicMs() - fix.atMs() < OWN_FIX_KEPT_MS);
  }

  private Heartbeat.Builder heartbeat() {
    Heartbeat.Builder heartbeat =
        Heartbeat.newBuilder().setImporting(tallies.keySet().stream().allMatch(Receiver::isFile));
    tallies.forEach(
        (receiver, tally) ->
            heartbeat.addInputs(tally.status().setName(receiver.shortName(tally))));
    int room = SENSOR_BYTES;
    for (SensorStatus sensor :
        tallies.values().stream()
            .flatMap(tally -> tally.sensors().stream())
            .sorted(Comparator.comparingLong(SensorStatus::getSilentMs))
            .toList()) {
      room -= sensor.getSerializedSize() + 3;
      if (room >= 0) {
        heartbeat.addSensors(sensor);
      }
    }
    ownFix().ifPresent(fix -> heartbeat.setPosition(fix.position()));
    gnssSkewMs().ifPresent(heartbeat::setGnssSkewMs);
    heard
        .gnssMs(clock.monotonicMs())
        .ifPresent(gnssMs -> heartbeat.setHeardSkewMs(clock.wallMs() - gnssMs));
    return heartbeat;
  }
}
