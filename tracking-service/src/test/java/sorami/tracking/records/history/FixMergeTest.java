package sorami.tracking.records.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;

class FixMergeTest {
  private static Fix copy(long timeMs, double lat, String station, int hops) {
    return Fix.newBuilder()
        .setTransmitter("uhf:1")
        .setTimeMs(timeMs)
        .setPosition(Position.newBuilder().setLat(lat).setLon(141))
        .setHearing(Hearing.newBuilder().setStation(station).setHops(hops))
        .build();
  }

  @Test
  void anyOrderAndBatchingOfCopiesGivesTheSameHistory() {
    Random random = new Random(6);
    for (int run = 0; run < 100; run++) {
      List<Fix> copies = new ArrayList<>();
      Map<Long, Set<String>> sent = new HashMap<>();
      for (int i = 0; i < 60; i++) {
        Fix copy =
            copy(
                random.nextLong(15) * 1000,
                37.6 + random.nextDouble(1e-6),
                "s" + random.nextInt(3),
                random.nextInt(1, 3));
        copies.add(copy);
        sent.computeIfAbsent(copy.getTimeMs(), time -> new HashSet<>())
            .add(copy.getHearing().getStation());
      }
      Map<Fix, StoredFix> table = new HashMap<>();
      for (int from = 0; from < copies.size(); ) {
        int to = Math.min(copies.size(), from + random.nextInt(1, 20));
        FixMerge.of(List.copyOf(table.values()), copies.subList(from, to))
            .toWrite()
            .forEach(row -> table.put(row.fix(), row));
        from = to;
      }
      assertThat(table).hasSameSizeAs(sent);
      table.forEach(
          (fix, row) ->
              assertThat(row.hearings())
                  .extracting(Hearing::getStation)
                  .containsExactlyInAnyOrderElementsOf(sent.get(fix.getTimeMs())));
      assertThat(FixMerge.of(List.copyOf(table.values()), copies).toWrite()).isEmpty();
    }
  }

  @Test
  void aStationsDirectCopyReplacesItsRelayedOne() {
    assertThat(
            FixMerge.of(
                    List.of(),
                    List.of(copy(0, 37.6, "a", 2), copy(0, 37.6, "a", 1), copy(0, 37.6, "a", 3)))
                .added())
        .singleElement()
        .satisfies(
            fix -> assertThat(fix.hearings()).extracting(Hearing::getHops).containsExactly(1));
  }

  private static Fix corrected(Fix broadcast, long offsetMs) {
    return broadcast.toBuilder()
        .setTimeMs(broadcast.getTimeMs() - offsetMs)
        .setClockOffsetMs(offsetMs)
        .build();
  }

  @Test
  void copiesThatWereCorrectedByDifferentAmountsAreOneFix() {
    StoredFix live = StoredFix.of(corrected(copy(100_000, 37.6, "north", 1), 18_000));
    FixMerge merge =
        FixMerge.of(List.of(live), List.of(corrected(copy(100_000, 37.6, "west", 1), 0)));
    assertThat(merge.added()).isEmpty();
    assertThat(merge.toWrite())
        .singleElement()
        .matches(fix -> fix.time().equals(live.time()) && fix.hearings().size() == 2);
  }

  @ParameterizedTest
  @CsvSource({"north, 118000", "west, 100000"})
  void aFixMovesToItsTrueTimeOnTheWordOfTheStationThatBroughtIt(String station, long timeMs) {
    StoredFix early = StoredFix.of(copy(100_000, 37.6, "north", 1));
    Fix redated =
        corrected(copy(100_000, 37.6, station, 1), -18_000).toBuilder().setRedated(true).build();
    FixMerge merge = FixMerge.of(List.of(early), List.of(redated));
    assertThat(merge.toWrite()).extracting(fix -> fix.fix().getTimeMs()).containsExactly(timeMs);
    assertThat(merge.misdated()).isEqualTo(timeMs == 100_000 ? List.of() : List.of(early));
    assertThat(merge.soleFixes().get("north")).isEqualTo(timeMs == 100_000 ? -1 : 0);
  }
}
