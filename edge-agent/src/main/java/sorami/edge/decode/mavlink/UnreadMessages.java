package sorami.edge.decode.mavlink;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import sorami.edge.decode.Recent;

/**
 * Tells the frames of messages that are not read from noise. A frame's CRC has a seed for each
 * message, and one in 256 false frames passes with some seed. So a message counts as real when it
 * has come twice from one sender with the same seed.
 */
final class UnreadMessages {
  /** What a frame's check shows. */
  enum Verdict {
    NOISE,
    LIKELY,
    SURE
  }

  /** Those with a position of some kind. */
  private static final Map<Integer, String> NAMES =
      Map.of(
          63,
          "GLOBAL_POSITION_INT_COV",
          90,
          "HIL_STATE",
          108,
          "SIM_STATE",
          113,
          "HIL_GPS",
          144,
          "FOLLOW_TARGET",
          164,
          "SIMSTATE",
          232,
          "GPS_INPUT",
          301,
          "AIS_VESSEL",
          340,
          "UTM_GLOBAL_POSITION");

  private final Map<List<Integer>, Integer> seeds = new Recent<>();

  /** The first CRC is that of the frame without a seed, and the second the one that it carries. */
  Verdict judge(int sender, int id, int unseeded, int carried) {
    for (int seed = 0; seed < 256; seed++) {
      if (Crc.add(unseeded, seed) == carried) {
        return Objects.equals(seeds.put(List.of(sender, id), seed), seed)
            ? Verdict.SURE
            : Verdict.LIKELY;
      }
    }
    return Verdict.NOISE;
  }

  static String name(int id) {
    return NAMES.getOrDefault(id, "other MAVLink message");
  }
}
