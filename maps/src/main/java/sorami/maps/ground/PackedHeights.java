package sorami.maps.ground;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Heights in rows, as steps above the lowest of their block. A void is NaN. */
final class PackedHeights {
  private static final int BLOCK = 16;
  private static final double FINEST_STEP_M = 0.01;

  private final int columns;
  private final float[] lowestM;
  private final float[] stepM;
  private final byte[] lowBytes;
  private final byte @Nullable [] highBytes;
  private final int voidSteps;

  /** At one byte each if that keeps all within the tolerance, and otherwise at two. */
  PackedHeights(int columns, float[] heightsM, double toleranceM) {
    this.columns = columns;
    this.lowestM = new float[block(heightsM.length - 1) + 1];
    float[] highestM = new float[lowestM.length];
    Arrays.fill(lowestM, Float.POSITIVE_INFINITY);
    Arrays.fill(highestM, Float.NEGATIVE_INFINITY);
    double spreadM = 0;
    for (int i = 0; i < heightsM.length; i++) {
      if (Cells.isGround(heightsM[i])) {
        int block = block(i);
        lowestM[block] = Math.min(lowestM[block], heightsM[i]);
        highestM[block] = Math.max(highestM[block], heightsM[i]);
        spreadM = Math.max(spreadM, highestM[block] - lowestM[block]);
      }
    }
    this.lowBytes = new byte[heightsM.length];
    this.highBytes = spreadM / 0xFE / 2 < toleranceM ? null : new byte[heightsM.length];
    this.voidSteps = highBytes == null ? 0xFF : 0xFFFF;
    this.stepM = new float[lowestM.length];
    for (int block = 0; block < stepM.length; block++) {
      stepM[block] =
          (float) Math.max(FINEST_STEP_M, (highestM[block] - lowestM[block]) / (voidSteps - 1));
    }
    for (int i = 0; i < heightsM.length; i++) {
      int block = block(i);
      int steps =
          Cells.isGround(heightsM[i])
              ? Math.round((heightsM[i] - lowestM[block]) / stepM[block])
              : voidSteps;
      lowBytes[i] = (byte) steps;
      if (highBytes != null) {
        highBytes[i] = (byte) (steps >> 8);
      }
    }
  }

  double heightM(int column, int row) {
    int i = row * columns + column;
    int steps = (lowBytes[i] & 0xFF) | (highBytes == null ? 0 : (highBytes[i] & 0xFF) << 8);
    int block = block(column, row);
    return steps == voidSteps ? Double.NaN : lowestM[block] + steps * (double) stepM[block];
  }

  /** Infinite if all are voids. */
  double lowestM() {
    return IntStream.range(0, lowestM.length).mapToDouble(i -> lowestM[i]).min().orElseThrow();
  }

  int bytes() {
    return (highBytes == null ? 1 : 2) * lowBytes.length + 2 * Float.BYTES * stepM.length;
  }

  private int block(int index) {
    return block(index % columns, index / columns);
  }

  private int block(int column, int row) {
    return row / BLOCK * ((columns + BLOCK - 1) / BLOCK) + column / BLOCK;
  }
}
