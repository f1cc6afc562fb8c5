package sorami.tracking.records.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;

/** A fix with every station that heard it, one hearing for each. */
public record StoredFix(Fix fix, List<Hearing> hearings) {
  static StoredFix of(Fix fix) {
    return new StoredFix(fix, List.of(fix.getHearing()));
  }

  public Instant time() {
    return Instant.ofEpochMilli(fix.getTimeMs());
  }

  public LatLon point() {
    return LatLon.of(fix.getPosition());
  }

  /** With whatever verdict of fusion's a copy carries. */
  StoredFix marked(Fix copy) {
    boolean news =
        (copy.hasRejected() && !copy.getRejected().equals(fix.getRejected()))
            || (copy.getTakeOff() && !fix.getTakeOff());
    return !news
        ? this
        : new StoredFix(
            fix.toBuilder()
                .setRejected((copy.hasRejected() ? copy : fix).getRejected())
                .setTakeOff(fix.getTakeOff() || copy.getTakeOff())
                .build(),
            hearings);
  }

  /** At a copy's corrected time. Only the station that delivered it first can correct it. */
  StoredFix redated(Fix copy) {
    return copy.getRedated() && copy.getHearing().getStation().equals(hearings.get(0).getStation())
        ? new StoredFix(
            fix.toBuilder()
                .setTimeMs(copy.getTimeMs())
                .setClockOffsetMs(copy.getClockOffsetMs())
                .setLate(true)
                .build(),
            hearings)
        : this;
  }

  /** With one more hearing. Of one station's copies, the one with the fewest hops is kept. */
  StoredFix heard(Hearing hearing) {
    List<Hearing> all = new ArrayList<>(hearings);
    all.removeIf(
        known ->
            known.getStation().equals(hearing.getStation())
                && hearing.hasHops()
                && known.getHops() > hearing.getHops());
    if (all.stream().anyMatch(known -> known.getStation().equals(hearing.getStation()))) {
      return this;
    }
    all.add(hearing);
    return new StoredFix(fix, all);
  }
}
