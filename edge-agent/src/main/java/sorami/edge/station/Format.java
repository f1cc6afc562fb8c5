package sorami.edge.station;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Settings;
import sorami.edge.decode.frame.FrameDecoder;
import sorami.edge.decode.log.LogDecoder;
import sorami.edge.decode.mavlink.MavlinkDecoder;
import sorami.edge.decode.nmea.NmeaDecoder;
import sorami.edge.decode.remoteid.RemoteIdDecoder;
import sorami.edge.decode.sbs.SbsDecoder;

/** The formats that a station can read. A new one is a decoder and a line here. */
@SuppressWarnings("ImmutableEnumChecker") // The constructors it refers to hold no state.
public enum Format {
  FRAME(false, FrameDecoder::new),
  LOG(true, LogDecoder::new),
  REMOTE_ID(true, RemoteIdDecoder::new),
  MAVLINK(false, MavlinkDecoder::new),
  SBS(true, SbsDecoder::new),
  NMEA(true, NmeaDecoder::new);

  private final boolean text;
  private final Function<Settings, Decoder> decoder;

  Format(boolean text, Function<Settings, Decoder> decoder) {
    this.text = text;
    this.decoder = decoder;
  }

  public static Format named(String label) {
    return Arrays.stream(values())
        .filter(format -> format.toString().equals(label))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("'" + label + "' is none of " + List.of(values())));
  }

  public boolean isText() {
    return text;
  }

  public Decoder decoder(Settings settings) {
    return decoder.apply(settings);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
