package sorami.tracking.records.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sorami.core.geo.LatLon;
import sorami.core.proto.Doubt;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.stretch.StretchReader;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.tracks.fusion.FixRejection;

/** A fix with every station that heard it, one hearing for each. */
public record StoredFix(Fix fix, List<Hearing> hearings) {
  static StoredFix of(Fix fix) {
    return new StoredFix(fix, List.of(fix.getHearing()));
  }

  /** The fixes of a stretch in a period, with both its ends. */
  static List<StoredFix> unpack(String transmitter, byte[] stretch, long fromMs, long toMs) {
    List<StoredFix> fixes = new ArrayList<>();
    StretchReader reader = new StretchReader(transmitter, stretch);
    reader.skipTo(fromMs);
    while (reader.next() && reader.timeMs() <= toMs) {
      fixes.add(new StoredFix(reader.fix(), reader.hearings()));
    }
    return fixes;
  }

  public Instant time() {
    return Instant.ofEpochMilli(fix.getTimeMs());
  }

  public LatLon point() {
    return LatLon.of(fix.getPosition());
  }

  public boolean isBelieved() {
    return rejection().isEmpty();
  }

  /** The hearings that are not doubted. */
  public List<Hearing> credible() {
    return hearings.stream().filter(hearing -> hearing.getDoubt() == Doubt.NO_DOUBT).toList();
  }

  boolean hasDoubt() {
    return hearings.stream().anyMatch(hearing -> hearing.getDoubt() != Doubt.NO_DOUBT);
  }

  /**
   * Why it is not believed. No verdict of fusion's can make up for the lack of a credible station.
   */
  public Optional<String> rejection() {
    if (!credible().isEmpty()) {
      return Optional.of(fix.getRejected()).filter(reason -> !reason.isEmpty());
    }
    boolean setAside = hearings.stream().anyMatch(hearing -> hearing.getDoubt() == Doubt.SET_ASIDE);
    return Optional.of((setAside ? FixRejection.SET_ASIDE : FixRejection.OUT_OF_RANGE).label());
  }

  /** As it is read while these periods stand. It must not be written again. */
  StoredFix settingAside(List<SetAsidePeriod> periods) {
    return periods.isEmpty()
        ? this
        : new StoredFix(
            fix,
            hearings.stream()
                .map(
                    hearing ->
                        periods.stream().anyMatch(period -> period.covers(hearing, fix.getTimeMs()))
                            ? hearing.toBuilder().setDoubt(Doubt.SET_ASIDE).build()
                            : hearing)
                .toList());
  }

  /** With whatever verdict of fusion's a copy carries. */
  StoredFix marked(Fix copy) {
    boolean news =
        (copy.hasRejected() && !copy.getRejected().equals(fix.getRejected()))
            || (copy.getTakeOff() && !fix.getTakeOff())
            || (copy.getOpensTrack() && !fix.getOpensTrack());
    return !news
        ? this
        : new StoredFix(
            fix.toBuilder()
                .setRejected((copy.hasRejected() ? copy : fix).getRejected())
                .setTakeOff(fix.getTakeOff() || copy.getTakeOff())
                .setOpensTrack(fix.getOpensTrack() || copy.getOpensTrack())
                .build(),
            hearings);
  }

  /** With the hearings and verdicts of the same fix as it was stored elsewhere. */
  StoredFix mergedWith(StoredFix other) {
    StoredFix merged =
        marked(
            other.fix.getRejected().isEmpty()
                ? other.fix.toBuilder().clearRejected().build()
                : other.fix);
    for (Hearing hearing : other.hearings) {
      merged = merged.heard(hearing);
    }
    return merged;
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
        known -> known.getStation().equals(hearing.getStation()) && isBetter(hearing, known));
    if (all.stream().anyMatch(known -> known.getStation().equals(hearing.getStation()))) {
      return this;
    }
    all.add(hearing);
    return new StoredFix(fix, all);
  }

  /** Of one station's copies, the most direct counts, and one from a sensor that was in range. */
  private static boolean isBetter(Hearing hearing, Hearing known) {
    return (hearing.hasHops() && known.getHops() > hearing.getHops())
        || (!hearing.getSensor().isEmpty()
            && hearing.getDoubt() == Doubt.NO_DOUBT
            && known.getDoubt() == Doubt.OUT_OF_RANGE);
  }
}
