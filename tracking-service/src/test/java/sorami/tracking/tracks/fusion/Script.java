package sorami.tracking.tracks.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;

/** A flight told step by step, as one fix for each second. */
public final class Script {
  private final String transmitter;
  private final List<Optional<Fix.Builder>> seconds = new ArrayList<>();
  private LatLon at;
  private double altMslM;
  private Consumer<Position.Builder> claims = position -> {};
  private boolean heard = true;

  public Script(String transmitter, LatLon at, double altMslM) {
    this.transmitter = transmitter;
    this.at = at;
    this.altMslM = altMslM;
  }

  /** Changes what the fixes from here on say. */
  public Script saying(Consumer<Position.Builder> change) {
    claims = change;
    return this;
  }

  public Script heard(boolean isHeard) {
    heard = isHeard;
    return this;
  }

  public Script stay(int forS) {
    return fly(forS, 0, 0, 0);
  }

  public Script silent(int forS) {
    return heard(false).stay(forS).heard(true);
  }

  /** Straight up or down, at about 3 m/s. */
  public Script to(double wantedMslM) {
    int forS = (int) Math.ceil(Math.abs(wantedMslM - altMslM) / 3);
    return fly(forS, 0, 0, (wantedMslM - altMslM) / forS);
  }

  public Script fly(int forS, double courseDeg, double speedMps) {
    return fly(forS, courseDeg, speedMps, 0);
  }

  public Script fly(int forS, double courseDeg, double speedMps, double climbMps) {
    for (int n = 0; n < forS; n++) {
      Fix.Builder fix = Sample.fix(transmitter, seconds.size(), at, altMslM, speedMps, courseDeg);
      claims.accept(fix.getPositionBuilder());
      seconds.add(Optional.of(fix).filter(sent -> heard));
      at = at.moved(courseDeg, speedMps);
      altMslM += climbMps;
    }
    return this;
  }

  public int length() {
    return seconds.size();
  }

  public Optional<Fix.Builder> at(int second) {
    return second < seconds.size() ? seconds.get(second) : Optional.empty();
  }
}
