package sorami.edge.bridge.picture;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;

/** The fields of the API's track that other systems have a use for. */
public record Track(
    String id,
    String label,
    String kind,
    Instant time,
    double lat,
    double lon,
    @Nullable Double altMslM,
    boolean pressureAltitude,
    @Nullable Double heightAglM,
    @Nullable Double speedMps,
    @Nullable Double courseDeg,
    @Nullable Double climbMps,
    double uncertaintyM,
    String state,
    boolean stateEstimated,
    boolean emergency,
    @Nullable String suspect,
    @Nullable String callSign,
    @Nullable Identity identity) {
  /** Who it is, if the viewer may know. */
  public record Identity(
      List<String> transmitters,
      @Nullable String aircraft,
      @Nullable String orgName,
      @Nullable String name,
      @Nullable String registration,
      boolean own) {}

  public LatLon at() {
    return new LatLon(lat, lon);
  }

  public Kind type() {
    return Kind.ofLabel(kind).orElse(Kind.UNKNOWN);
  }

  public boolean isOwn() {
    return identity != null && identity.own();
  }

  /** A guess that it has landed must not hide it from a pilot. */
  public boolean isOnGround() {
    return (state.equals("landed") && !stateEstimated) || !type().flies();
  }

  public String name() {
    return identity != null && identity.name() != null
        ? identity.name()
        : requireNonNullElse(callSign, label);
  }

  /**
   * At most eight capitals and digits. A name that would have to be cut or changed gives way to the
   * label.
   */
  public String shortName() {
    return Stream.of(callSign, name())
        .filter(Objects::nonNull)
        .map(text -> text.replaceAll("[ _-]", "").toUpperCase(Locale.ROOT))
        .filter(text -> text.matches("[A-Z0-9]{1,8}"))
        .findFirst()
        .orElse(label);
  }

  /**
   * Whether its position may be given out as the present one. That of a frozen track is older than
   * its time says.
   */
  public boolean isFresh(Instant now, Duration most) {
    return !state.equals("lost")
        && !"frozen".equals(suspect)
        && Duration.between(time, now).compareTo(most) <= 0;
  }
}
