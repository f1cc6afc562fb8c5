package sorami.core.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecentMarksTest {
  @Test
  void itAnswersAsAPlainListWould() {
    Random random = new Random(1);
    RecentMarks marks = new RecentMarks(1);
    List<Copies.Mark> newestFirst = new ArrayList<>();
    for (int n = 0; n < 20_000; n++) {
      Copies.Mark mark =
          new Copies.Mark(
              1000L * (n / 4 + random.nextInt(8)),
              1000L * random.nextInt(-1, 2),
              random.nextBoolean(),
              random.nextInt(2),
              141);
      int ago =
          IntStream.range(0, newestFirst.size())
              .filter(at -> newestFirst.get(at).isSameFix(mark))
              .findFirst()
              .orElse(-1);
      assertThat(marks.find(mark)).isEqualTo(ago);
      if (ago >= 0) {
        assertThat(marks.get(ago)).isEqualTo(newestFirst.get(ago));
        assertThat(marks.note(ago, 0)).isEqualTo(-newestFirst.get(ago).timeMs());
      }
      if (!newestFirst.isEmpty() && random.nextInt(60) < newestFirst.size()) {
        marks.removeOldest();
        newestFirst.remove(newestFirst.size() - 1);
      } else {
        marks.add(mark);
        marks.setNote(0, 0, -mark.timeMs());
        newestFirst.add(0, mark);
      }
    }
  }
}
