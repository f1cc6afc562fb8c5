package sorami.edge.bridge.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The formats that the bridge can write. A new one is an encoder and a line here. */
@SuppressWarnings("ImmutableEnumChecker") // The constructors it refers to hold no state.
public enum OutputFormat {
  COT(CotEncoder::new),
  SBS(SbsEncoder::new),
  GDL90(Gdl90Encoder::new);

  private final Function<Encoder.Setup, Encoder> encoder;

  OutputFormat(Function<Encoder.Setup, Encoder> encoder) {
    this.encoder = encoder;
  }

  public static OutputFormat named(String label) {
    return Arrays.stream(values())
        .filter(format -> format.toString().equals(label))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("'" + label + "' is none of " + List.of(values())));
  }

  public Encoder encoder(Encoder.Setup setup) {
    return encoder.apply(setup);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
