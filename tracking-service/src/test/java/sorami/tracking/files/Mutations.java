package sorami.tracking.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import sorami.tracking.support.errors.Refusal;

/** Damages a file in many small ways. A reader may refuse each, but must not fail otherwise. */
public final class Mutations {
  private static final int RUNS = 200;

  private Mutations() {}

  public static void of(byte[] sample, Consumer<byte[]> reader) {
    Random random = new Random(11);
    int refused = 0;
    for (int run = 0; run < RUNS; run++) {
      byte[] bytes =
          Arrays.copyOf(sample, run % 10 == 0 ? random.nextInt(1, sample.length) : sample.length);
      for (int n = random.nextInt(1, 4); n > 0; n--) {
        bytes[random.nextInt(bytes.length)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt(256)
                    : "09-.,\t\n".charAt(random.nextInt(7)));
      }
      try {
        reader.accept(bytes);
      } catch (Refusal expected) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
