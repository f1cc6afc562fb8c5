package sorami.radio.channel;

import java.util.Comparator;
import java.util.List;

/**
 * Slotted ALOHA as one station hears it.
 *
 * @param floorDbm the weakest burst that decodes
 * @param captureDb by how much a burst must exceed all others in its slot together to survive;
 *     infinite for a receiver with no capture
 */
public record SlottedChannel(double floorDbm, double captureDb) {
  public static final int SLOTS = 50;
  public static final int SLOT_MS = 1000 / SLOTS;
  public static final double USUAL_CAPTURE_DB = 6;

  /** How much a level varies from burst to burst (1 sigma). Our choice. */
  public static final double FADING_DB = 3;

  /** A burst at a station's antenna. */
  public record Arrival<T>(T burst, int slot, double levelDbm) {}

  /** The arrivals of one second that the station decodes, in slot order. */
  public <T> List<Arrival<T>> decoded(List<Arrival<T>> arrivals) {
    double[] slotMw = new double[SLOTS];
    int[] bursts = new int[SLOTS];
    for (Arrival<T> arrival : arrivals) {
      slotMw[arrival.slot()] += milliwatts(arrival.levelDbm());
      bursts[arrival.slot()]++;
    }
    return arrivals.stream()
        .filter(arrival -> arrival.levelDbm() >= floorDbm)
        .filter(arrival -> bursts[arrival.slot()] == 1 || captures(arrival, slotMw[arrival.slot()]))
        .sorted(Comparator.comparingInt(Arrival::slot))
        .toList();
  }

  private boolean captures(Arrival<?> arrival, double slotMw) {
    return milliwatts(arrival.levelDbm() - captureDb) > slotMw - milliwatts(arrival.levelDbm());
  }

  private static double milliwatts(double dbm) {
    return Math.pow(10, dbm / 10);
  }
}
