package sorami.tracking.records.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Copies;
import sorami.core.proto.Fix;

/**
 * What a batch of copies adds to the fixes already stored. History has the last word on duplicates,
 * because a copy may arrive days after ingest has forgotten the first.
 *
 * @param misdated the stored fixes that move to another time
 * @param added the fixes that are new, or new at their time
 * @param toWrite those, and the stored ones that gained a hearing
 * @param soleFixes by how much each station's count of fixes that only it heard changes
 * @param takeOffs the fixes that are newly known to start a flight
 * @param openers those that are newly known to start a track
 */
record FixMerge(
    List<StoredFix> misdated,
    List<StoredFix> added,
    List<StoredFix> toWrite,
    Map<String, Long> soleFixes,
    List<StoredFix> takeOffs,
    List<StoredFix> openers) {
  private static final class Entry {
    final @Nullable StoredFix stored;
    StoredFix merged;

    Entry(@Nullable StoredFix stored, StoredFix merged) {
      this.stored = stored;
      this.merged = merged;
    }

    boolean isNew() {
      return stored == null || !stored.time().equals(merged.time());
    }
  }

  private record Moment(String transmitter, long window) {
    static Moment of(Fix fix, int shift) {
      long broadcastMs = fix.getTimeMs() + fix.getClockOffsetMs();
      return new Moment(fix.getTransmitter(), broadcastMs / Copies.UNTIMED_WINDOW_MS + shift);
    }
  }

  static FixMerge of(List<StoredFix> stored, List<Fix> copies) {
    Map<Moment, List<Entry>> entries = new LinkedHashMap<>();
    stored.forEach(fix -> add(entries, new Entry(fix, fix)));
    for (Fix copy : copies) {
      Entry same = find(entries, copy);
      if (same == null) {
        add(entries, new Entry(null, StoredFix.of(copy)));
      } else {
        same.merged = same.merged.redated(copy).heard(copy.getHearing()).marked(copy);
      }
    }
    List<Entry> all = entries.values().stream().flatMap(List::stream).toList();
    Map<String, Long> soleFixes = new HashMap<>();
    for (Entry entry : all) {
      countIfSole(soleFixes, entry.stored, -1);
      countIfSole(soleFixes, entry.merged, 1);
    }
    return new FixMerge(
        all.stream()
            .filter(Entry::isNew)
            .flatMap(entry -> Stream.ofNullable(entry.stored))
            .toList(),
        all.stream().filter(Entry::isNew).map(entry -> entry.merged).toList(),
        all.stream()
            .filter(entry -> !entry.merged.equals(entry.stored))
            .map(entry -> entry.merged)
            .toList(),
        soleFixes,
        newly(all, Fix::getTakeOff),
        newly(all, Fix::getOpensTrack));
  }

  private static List<StoredFix> newly(List<Entry> all, Predicate<Fix> marked) {
    return all.stream()
        .filter(
            entry ->
                marked.test(entry.merged.fix())
                    && (entry.stored == null || !marked.test(entry.stored.fix())))
        .map(entry -> entry.merged)
        .toList();
  }

  private static void countIfSole(Map<String, Long> counts, @Nullable StoredFix fix, long change) {
    if (fix != null && fix.hearings().size() == 1) {
      counts.merge(fix.hearings().get(0).getStation(), change, Long::sum);
    }
  }

  private static void add(Map<Moment, List<Entry>> entries, Entry entry) {
    entries
        .computeIfAbsent(Moment.of(entry.merged.fix(), 0), moment -> new ArrayList<>())
        .add(entry);
  }

  private static @Nullable Entry find(Map<Moment, List<Entry>> entries, Fix copy) {
    Entry nearest = null;
    int reach = copy.getUntimed() ? 1 : 0;
    for (int shift = -reach; shift <= reach; shift++) {
      for (Entry entry : entries.getOrDefault(Moment.of(copy, shift), List.of())) {
        if (Copies.areOneFix(entry.merged.fix(), copy)
            && (nearest == null || apartMs(entry, copy) < apartMs(nearest, copy))) {
          nearest = entry;
        }
      }
    }
    return nearest;
  }

  private static long apartMs(Entry entry, Fix copy) {
    return Math.abs(entry.merged.fix().getTimeMs() - copy.getTimeMs());
  }
}
