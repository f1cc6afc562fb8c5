package sorami.standalone.bench;

import java.io.IOException;
import java.time.Instant;
import java.util.stream.IntStream;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Transmitters;
import sorami.core.frame.Burst;
import sorami.core.geo.LatLon;
import sorami.radio.channel.SlottedChannel;

/**
 * The benchmark's aircraft and their schedule. Each circles in a cell of its own, so a viewer can
 * tell from an anonymous position which one it is. One in a hundred circles the other way round,
 * which brings it into conflict with its neighbours.
 *
 * @param firstId the terminal ID of aircraft 0
 * @param firstSecond since 1970
 * @param rampS the aircraft take off one after another over this time
 */
record Sky(int aircraft, long firstId, long firstSecond, int seconds, int rampS) {
  static final LatLon CENTRE = new LatLon(37.7, 140.975);
  static final int STATIONS = 3;

  private static final int SLOT_MS = 1000 / SlottedChannel.SLOTS;
  private static final double CELL_DEG = 0.003;
  private static final double RADIUS_M = 100;
  private static final int SPEED_MPS = 10;

  /** Takes a slot's aircraft. */
  interface Sender {
    void send(int second, int[] aircraft) throws IOException;
  }

  /** Starts after a wait, with IDs that no run of the last hours has used. */
  static Sky after(int waitS, int aircraft, int seconds, int rampS) {
    long second = Instant.now().getEpochSecond() + waitS;
    return new Sky(aircraft, 1_000_000_000L + second % 30_000 * 100_000, second, seconds, rampS);
  }

  int takeOffSecond(int index) {
    return index * rampS / aircraft;
  }

  long fixes() {
    return IntStream.range(0, aircraft).mapToLong(index -> seconds - takeOffSecond(index)).sum();
  }

  /** When an aircraft's burst is due, whether or not the sender has kept up. */
  long dueMs(int index, int second) {
    return (firstSecond + second) * 1000 + (long) (index % SlottedChannel.SLOTS) * SLOT_MS;
  }

  /** Calls the sender at each slot's time, or at once if that has passed. */
  void run(Sender sender) throws IOException, InterruptedException {
    for (int second = 0; second < seconds; second++) {
      int now = second;
      for (int slot = 0; slot < Math.min(aircraft, SlottedChannel.SLOTS); slot++) {
        int[] due =
            IntStream.iterate(
                    slot,
                    i -> i < aircraft && takeOffSecond(i) <= now,
                    i -> i + SlottedChannel.SLOTS)
                .toArray();
        Thread.sleep(Math.max(0, dueMs(slot, second) - System.currentTimeMillis()));
        sender.send(second, due);
      }
    }
  }

  String transmitter(int index) {
    return Transmitters.uhf(firstId + index);
  }

  Burst burst(int index, int second) {
    int sense = index % 100 == 49 ? -1 : 1;
    double bearingDeg = sense * Math.toDegrees(second * SPEED_MPS / RADIUS_M);
    LatLon cell =
        new LatLon(
            CENTRE.lat() + (index / side() - half()) * CELL_DEG,
            CENTRE.lon() + (index % side() - half()) * CELL_DEG);
    return new Burst(
        firstId + index,
        1,
        Math.floorMod(firstSecond + second, 86_400),
        cell.moved(bearingDeg, RADIUS_M),
        80,
        SPEED_MPS * 18 / 5,
        Math.floorMod(Math.round(bearingDeg) + sense * 90L, 360),
        Kind.MULTIROTOR,
        0);
  }

  /** The aircraft whose cell holds a position, or -1. */
  int indexAt(double lat, double lon) {
    long row = Math.round((lat - CENTRE.lat()) / CELL_DEG) + half();
    long column = Math.round((lon - CENTRE.lon()) / CELL_DEG) + half();
    long index = row * side() + column;
    return row < 0 || column < 0 || column >= side() || index >= aircraft ? -1 : (int) index;
  }

  private int side() {
    return (int) Math.ceil(Math.sqrt(aircraft));
  }

  private int half() {
    return side() / 2;
  }
}
