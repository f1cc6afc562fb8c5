package sorami.radio.traffic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import sorami.core.frame.Burst;
import sorami.core.frame.Frame;
import sorami.radio.channel.SlottedChannel;
import sorami.radio.channel.SlottedChannel.Arrival;
import sorami.radio.propagation.LinkBudget;
import sorami.radio.traffic.FlightPlan.Pose;
import sorami.radio.traffic.Scenario.Aircraft;
import sorami.radio.traffic.Scenario.Station;

/**
 * Works out what each station hears in a given second. The answer depends on the seed and the
 * second alone, so runs repeat and separate processes agree.
 */
public final class Simulator {
  private static final LinkBudget LINK = LinkBudget.FIELD_TRIAL;
  private static final SlottedChannel CHANNEL =
      new SlottedChannel(LINK.floorDbm(), SlottedChannel.USUAL_CAPTURE_DB);

  // The study measured these GNSS errors (1 sigma).
  private static final double LEVEL_ERROR_M = 1;
  private static final double VERTICAL_ERROR_M = 1.4;

  /** A frame as it leaves a station's receiver, once its slot has ended. */
  public record Heard(String station, long atMs, Frame frame) {}

  private record Sent(Burst burst, Pose pose, int slot) {}

  private final Scenario scenario;
  private final long seed;

  public Simulator(Scenario scenario, long seed) {
    this.scenario = scenario;
    this.seed = seed;
  }

  /** All stations' frames of one second since 1970, in time order. */
  public List<Heard> second(long epochSecond) {
    // Random's algorithm is fixed by its specification, but close seeds need scrambling first.
    Random random =
        new Random(new SplittableRandom(seed * 1_000_000_007L + epochSecond).nextLong());
    List<Sent> sent =
        scenario.aircraft().stream().map(aircraft -> send(aircraft, epochSecond, random)).toList();
    List<Heard> heard = new ArrayList<>();
    for (Station station : scenario.stations()) {
      List<Arrival<Burst>> arrivals =
          sent.stream().map(burst -> arrive(burst, station, random)).toList();
      for (Arrival<Burst> arrival : CHANNEL.decoded(arrivals)) {
        long atMs = epochSecond * 1000 + (arrival.slot() + 1L) * SlottedChannel.SLOT_MS;
        int rssiDbm = (int) Math.min(0, Math.round(arrival.levelDbm()));
        heard.add(new Heard(station.id(), atMs, new Frame(arrival.burst(), rssiDbm)));
      }
    }
    heard.sort(Comparator.comparingLong(Heard::atMs));
    return heard;
  }

  private static Sent send(Aircraft aircraft, long epochSecond, Random random) {
    Pose pose = aircraft.plan().at(epochSecond + aircraft.phase() * aircraft.plan().periodS());
    Burst burst =
        new Burst(
            aircraft.terminalId(),
            1,
            Math.floorMod(epochSecond, 86_400),
            pose.position().moved(random.nextDouble() * 360, random.nextGaussian() * LEVEL_ERROR_M),
            (int) Math.round(pose.altMslM() + random.nextGaussian() * VERTICAL_ERROR_M),
            (int) Math.round(pose.speedMps() * 3.6),
            (int) Math.round(pose.courseDeg()) % 360,
            aircraft.kind(),
            0);
    return new Sent(burst, pose, random.nextInt(SlottedChannel.SLOTS));
  }

  private static Arrival<Burst> arrive(Sent sent, Station station, Random random) {
    double distanceM = station.position().distanceM(sent.pose().position());
    double levelDbm = LINK.levelDbm(distanceM, sent.pose().heightM(), station.antennaHeightM());
    return new Arrival<>(
        sent.burst(), sent.slot(), levelDbm + random.nextGaussian() * SlottedChannel.FADING_DB);
  }
}
