package sorami.tracking.records.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.core.stretch.Stretch;

class WindowTest {
  private static final long START_MS = 1_780_000_200_000L;

  private final List<Stretch> sealed = new ArrayList<>();
  private Optional<Stretch> open = Optional.empty();

  private static StoredFix fix(int second, int latE7, String... stations) {
    return new StoredFix(
        Fix.newBuilder()
            .setTransmitter("uhf:1")
            .setTimeMs(START_MS + 1000L * second)
            .setRejected("")
            .setPosition(Position.newBuilder().setLat(latE7 / 1e7).setLon(141))
            .build(),
        Stream.of(stations)
            .map(station -> Hearing.newBuilder().setStation(station).build())
            .toList());
  }

  /** Loads and saves as the database does. */
  private void edit(int fromS, int toS, Consumer<Window> change) {
    Span span = new Span("uhf:1", START_MS + 1000L * fromS, START_MS + 1000L * toS);
    Window window = new Window(span, START_MS);
    open.ifPresent(stretch -> window.loadOpen(stretch.data()));
    sealed.stream()
        .filter(
            row ->
                row.first().toEpochMilli() <= span.toMs()
                    && row.last().toEpochMilli() >= span.fromMs())
        .forEach(row -> window.loadSealed(new Window.Sealed(row.first(), row.data())));
    change.accept(window);
    Window.Packed packed = window.pack();
    window.dissolved.forEach(
        gone -> sealed.removeIf(row -> Arrays.equals(row.data(), gone.data())));
    sealed.addAll(packed.sealed());
    open = packed.open();
  }

  private List<StoredFix> stored() {
    List<StoredFix> all = new ArrayList<>();
    for (Stretch row : Stream.concat(sealed.stream(), open.stream()).toList()) {
      List<StoredFix> fixes = StoredFix.unpack("uhf:1", row.data(), Long.MIN_VALUE, Long.MAX_VALUE);
      assertThat(fixes)
          .extracting(StoredFix::time)
          .isSorted()
          .startsWith(row.first())
          .endsWith(row.last());
      all.addAll(fixes);
    }
    return all;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void afterChangesInAnyOrderEachFixIsThereOnce(int seed) {
    Random random = new Random(seed);
    Map<List<Integer>, StoredFix> wanted = new HashMap<>();
    for (int round = 0; round < 600; round++) {
      int fromS = random.nextBoolean() ? Math.max(0, round - 2) : random.nextInt(round + 1);
      int toS = Math.min(599, fromS + random.nextInt(5));
      edit(
          fromS,
          toS,
          window -> {
            for (int n = 0; n < 3; n++) {
              List<Integer> key =
                  List.of(random.nextInt(fromS, toS + 1), 370_000_000 + 9000 * random.nextInt(2));
              StoredFix fix = fix(key.get(0), key.get(1), "station-" + random.nextInt(4));
              if (random.nextInt(6) == 0) {
                window.remove(fix);
                wanted.remove(key);
              } else {
                window.put(fix);
                wanted.put(key, fix);
              }
            }
          });
      if (random.nextInt(50) == 0) {
        open.ifPresent(sealed::add);
        open = Optional.empty();
      }
    }
    assertThat(stored()).hasSameSizeAs(wanted.values());
    assertThat(new HashSet<>(stored()).equals(new HashSet<>(wanted.values()))).isTrue();
  }

  @Test
  void copiesThatComeASecondLateReopenNothing() {
    for (int second = 1; second < 600; second++) {
      int now = second;
      edit(
          now - 1,
          now,
          window -> {
            window.put(fix(now - 1, 900 * (now - 1), "north", "west"));
            window.put(fix(now, 900 * now, "north"));
            assertThat(window.dissolved).isEmpty();
          });
    }
    assertThat(stored()).hasSize(600);
    assertThat(sealed).hasSize(9);
  }

  @Test
  void aRowOfAnEarlierVersionAddsItsStationToThePackedFix() {
    edit(
        0,
        99,
        window -> IntStream.range(0, 100).forEach(second -> window.put(fix(second, 5, "north"))));
    edit(7, 7, window -> window.absorb(fix(7, 5, "west")));
    assertThat(stored()).hasSize(100).contains(fix(7, 5, "north", "west"));
  }
}
