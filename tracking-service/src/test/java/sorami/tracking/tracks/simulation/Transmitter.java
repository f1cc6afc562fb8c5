package sorami.tracking.tracks.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.fix.TransmitterClock;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.tracking.tracks.fusion.Sample;

/** A drone's transmitter with faults drawn by lot, and its way to the server. */
final class Transmitter {
  /** A fix that ingest has passed on as live. */
  record Arrival(long atMs, Fix fix) {}

  private enum Flag {
    NONE,
    RIGHT,
    ALWAYS_AIRBORNE,
    ALWAYS_ON_GROUND
  }

  private enum Height {
    SEA_LEVEL,
    WITH_PRESSURE,
    ABOVE_TAKE_OFF,
    NONE
  }

  private final String name;
  private final Craft craft;
  private final Random random;
  private final Gnss gnss;
  private final TransmitterClock clock = new TransmitterClock(Duration.ofSeconds(10));
  private final Flag flag;
  private final Height height;
  private final double pressureReadsHighM;
  private final long clockAheadMs;
  private final double loss;
  private final boolean sendsVelocity;
  private final boolean wrongVelocity;
  private final double firstErrorM;
  private final double settlingS;
  private final int burstMs;
  private Position.Builder last;

  Transmitter(String name, Craft craft, double pressureReadsHighM, Random random) {
    this.name = name;
    this.craft = craft;
    this.random = random;
    this.pressureReadsHighM = pressureReadsHighM;
    boolean remoteId = Scheme.REMOTE_ID.includes(name);
    gnss = new Gnss(remoteId ? 2.2 : 1.4, random);
    flag = remoteId ? Flag.values()[lot(15, 65, 12, 8)] : Flag.NONE;
    height = Height.values()[remoteId ? lot(45, 25, 22, 8) : lot(97, 0, 0, 3)];
    clockAheadMs = new long[] {0, 18_000, -18_000, 3000}[lot(88, 4, 4, 4)];
    loss = random.nextDouble(0.3);
    sendsVelocity = random.nextInt(10) > 0;
    wrongVelocity = random.nextInt(30) == 0;
    firstErrorM = random.nextInt(4) == 0 ? 40 * random.nextGaussian() : 0;
    settlingS = random.nextDouble(1, 8);
    burstMs = random.nextInt(50, 600);
  }

  boolean sendsHeight() {
    return height != Height.NONE;
  }

  boolean sendsSeaLevel() {
    return height == Height.SEA_LEVEL || height == Height.WITH_PRESSURE;
  }

  boolean hasRightClock() {
    return clockAheadMs == 0;
  }

  /** Its bursts, apart from those in the seconds when no station can hear it. */
  List<Arrival> send(BitSet unheard, BitSet heard) {
    List<Arrival> arrivals = new ArrayList<>();
    for (int second = craft.firstS; second < craft.endS(); second++) {
      Position.Builder position = position(second);
      if (!unheard.get(second) && random.nextDouble() >= loss) {
        heard.set(second);
        deliver(second, position, arrivals);
        if (craft.fault("cloned").get(second)) {
          deliver(second, position.clone().setLat(position.getLat() + 0.03), arrivals);
        }
      }
    }
    return arrivals;
  }

  private void deliver(int second, Position.Builder position, List<Arrival> arrivals) {
    long timeMs = Sample.START_MS + second * 1000L;
    long atMs = timeMs + burstMs + craft.delayS * 1000L;
    Fix sent =
        Fix.newBuilder()
            .setTransmitter(name)
            .setTimeMs(timeMs + clockAheadMs)
            .setPosition(position)
            .build();
    Fix fix = clock.date(sent, atMs, true).fix();
    if (fix.getTimeMs() - atMs <= 2000 && atMs - fix.getTimeMs() <= 10_000) {
      arrivals.add(new Arrival(atMs, fix));
    }
  }

  private Position.Builder position(int second) {
    Pilot.State truth = craft.at(second);
    Position.Builder position = gnss.read(truth).setKind(Kind.MULTIROTOR.code());
    position.setAltMslM(
        position.getAltMslM() + firstErrorM * Math.exp((craft.firstS - second) / settlingS));
    if (random.nextInt(1000) == 0) {
      position.setAltMslM(position.getAltMslM() + 80 * random.nextGaussian());
    }
    switch (height) {
      case SEA_LEVEL -> {}
      case WITH_PRESSURE ->
          position.setPressureAltM(truth.mslM() + pressureReadsHighM + 3 * random.nextGaussian());
      case ABOVE_TAKE_OFF ->
          position
              .clearAltMslM()
              .setHeightAboveTakeoffM(
                  Math.rint(2 * (truth.mslM() - craft.at(0).mslM()) + random.nextGaussian()) / 2);
      case NONE -> position.clearAltMslM();
    }
    if (!sendsVelocity) {
      position.clearSpeedMps().clearCourseDeg();
    } else if (wrongVelocity) {
      position.setCourseDeg(0);
    }
    if (flag != Flag.NONE) {
      position.setOnGround(flag == Flag.RIGHT ? !truth.isInAir() : flag == Flag.ALWAYS_ON_GROUND);
    }
    if (craft.fault("frozen").get(second)) {
      position = last.clone();
    }
    last = position.clone();
    if (random.nextInt(400) == 0 && !craft.fault("frozen").get(second)) {
      LatLon stray =
          LatLon.of(position.build()).moved(random.nextDouble(360), random.nextDouble(30, 400));
      position.setLat(stray.lat()).setLon(stray.lon());
      if (random.nextBoolean()) {
        position.setAccuracyM(185);
      }
    }
    return position
        .setEmergency(craft.fault("emergency").get(second))
        .setBatteryPercent(craft.fault("battery").get(second) ? 15 : 60);
  }

  /** An index, drawn by shares in percent. */
  private int lot(int... shares) {
    int index = 0;
    for (int left = random.nextInt(100) - shares[0]; left >= 0; left -= shares[index]) {
      index++;
    }
    return index;
  }
}
