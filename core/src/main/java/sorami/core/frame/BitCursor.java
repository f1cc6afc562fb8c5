package sorami.core.frame;

/** Walks through fields of any width in a byte array, most significant bit first. */
final class BitCursor {
  private final byte[] bytes;
  private int bit;

  BitCursor(byte[] bytes, int firstByte) {
    this.bytes = bytes;
    this.bit = firstByte * 8;
  }

  long read(int width) {
    long value = 0;
    for (int end = bit + width; bit < end; ) {
      int taken = Math.min(8 - (bit & 7), end - bit);
      value =
          (value << taken) | ((bytes[bit >> 3] >> (8 - (bit & 7) - taken)) & ((1 << taken) - 1));
      bit += taken;
    }
    return value;
  }

  long readSigned(int width) {
    return (read(width) << (64 - width)) >> (64 - width);
  }

  void write(int width, long value) {
    requireFit(value >>> width == 0, width, value);
    put(width, value);
  }

  void writeSigned(int width, long value) {
    requireFit(value >> (width - 1) == 0 || value >> (width - 1) == -1, width, value);
    put(width, value);
  }

  private void put(int width, long value) {
    for (int shift = width - 1; shift >= 0; shift--, bit++) {
      bytes[bit / 8] |= (byte) (((value >> shift) & 1) << (7 - bit % 8));
    }
  }

  private static void requireFit(boolean fits, int width, long value) {
    if (!fits) {
      throw new IllegalArgumentException(value + " does not fit in " + width + " bits");
    }
  }
}
