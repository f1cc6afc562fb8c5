package sorami.radio.planning;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Defaults for a kind of radio. A value that the user gives goes before them. */
@SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
enum Preset {
  /** The field trial's equipment, which is each parameter's own default. */
  UHF(Map.of()),
  /** A receiver that decodes Bluetooth Long Range at -100 dBm, less 10 dB for fading. */
  REMOTE_ID_BLUETOOTH(remoteId("5", "-90")),
  /** A receiver that decodes Wi-Fi beacons at -90 dBm, less 10 dB for fading. */
  REMOTE_ID_WIFI(remoteId("11", "-80"));

  static final Parameter PARAMETER =
      Parameter.text(
          "preset",
          "uhf",
          "uhf, remote-id-bluetooth or remote-id-wifi. The last two are assumptions, and replace the defaults of the model, frequency, power and floor");

  final Map<String, String> defaults;

  Preset(Map<String, String> defaults) {
    this.defaults = defaults;
  }

  /** Hata's model ends at 1,500 MHz, and these paths are short and steep. */
  private static Map<String, String> remoteId(String powerDbm, String floorDbm) {
    return Map.of(
        "model", "free-space", "frequencyMhz", "2440", "powerDbm", powerDbm, "floorDbm", floorDbm);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A result's warnings, with this preset's own. */
  List<String> marked(List<String> warnings) {
    return this == UHF
        ? warnings
        : Stream.concat(Stream.of("assumed-equipment"), warnings.stream()).toList();
  }
}
