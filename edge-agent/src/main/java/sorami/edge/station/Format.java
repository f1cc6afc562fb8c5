package sorami.edge.station;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Settings;
import sorami.edge.decode.frame.FrameDecoder;
import sorami.edge.decode.json.DroneIdDecoder;
import sorami.edge.decode.json.DroneScoutDecoder;
import sorami.edge.decode.json.Esp32Decoder;
import sorami.edge.decode.log.LogDecoder;
import sorami.edge.decode.mavlink.MavlinkDecoder;
import sorami.edge.decode.nmea.NmeaDecoder;
import sorami.edge.decode.remoteid.RemoteIdDecoder;
import sorami.edge.decode.sbs.SbsDecoder;
import sorami.edge.input.Feed;
import sorami.edge.input.Inputs.Need;

/** The formats that a station can read. A new one is a decoder and a line here. */
@SuppressWarnings(
    "ImmutableEnumChecker") // Its sets are immutable, and its constructors hold no state.
public enum Format {
  FRAME(FrameDecoder::new),
  LOG(LogDecoder::new, Need.LINES),
  REMOTE_ID(RemoteIdDecoder::new, Need.LINES, Need.PATIENCE),
  MAVLINK(MavlinkDecoder::new),
  SBS(SbsDecoder::new, Need.LINES),
  NMEA(NmeaDecoder::new, Need.LINES),
  DRONESCOUT(DroneScoutDecoder::new, Need.LINES, Need.PATIENCE),
  ESP32(Esp32Decoder::new, Need.LINES, Need.PATIENCE),
  DRONEID(DroneIdDecoder::new, Need.LINES, Need.PATIENCE),
  AUTO(AutoDecoder::new, Need.LINES, Need.PATIENCE, Need.SEARCH);

  private final Set<Need> needs;
  private final Function<Settings, Decoder> decoder;

  Format(Function<Settings, Decoder> decoder, Need... needs) {
    this.needs = Set.of(needs);
    this.decoder = decoder;
  }

  public static Format named(String label) {
    return Arrays.stream(values())
        .filter(format -> format.toString().equals(label))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("'" + label + "' is none of " + List.of(values())));
  }

  Set<Need> needs() {
    return needs;
  }

  /** The format that makes most of some bytes. */
  static Optional<Format> of(byte[] sample, Settings settings) {
    Format best = null;
    long most = 0;
    for (Format format : EnumSet.complementOf(EnumSet.of(AUTO))) {
      Tally trial = new Tally(reception -> {}, message -> {});
      try {
        format.decoder(settings).decode(Feed.live(new ByteArrayInputStream(sample)), trial);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (trial.recognitions() > most) {
        best = format;
        most = trial.recognitions();
      }
    }
    return Optional.ofNullable(best);
  }

  public Decoder decoder(Settings settings) {
    return decoder.apply(settings);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
