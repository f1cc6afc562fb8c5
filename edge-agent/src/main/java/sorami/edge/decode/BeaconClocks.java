package sorami.edge.decode;

import java.util.Map;
import sorami.core.proto.Reception;

/** Watches the times of 400 MHz beacons, which are whole seconds of the day. */
public final class BeaconClocks {
  private static final long TICK_MS = 1500;

  private final Map<String, FrozenTime> clocks = new Recent<>();

  /** Takes a frozen time off. A relayed burst may be an earlier one, so it teaches nothing. */
  public Reception.Builder thawed(Reception.Builder reception, Moment heard) {
    if (reception.hasMsOfUtcDay()) {
      FrozenTime clock =
          clocks.computeIfAbsent(reception.getTransmitter(), name -> new FrozenTime(TICK_MS));
      if (reception.getHops() <= 1) {
        clock.hear(reception.getMsOfUtcDay(), reception.getPosition(), heard);
      }
      if (clock.isFrozenAt(reception.getMsOfUtcDay())) {
        reception.clearFixTime();
      }
    }
    return reception;
  }
}
