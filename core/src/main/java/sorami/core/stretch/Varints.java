package sorami.core.stretch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import java.util.Arrays;

/** Bytes with a position, read and written in Protobuf's variable-length numbers. */
final class Varints {
  private byte[] bytes;
  int position;

  Varints(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  boolean hasMore() {
    return position < bytes.length;
  }

  long read() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  long readSigned() {
    return CodedInputStream.decodeZigZag64(read());
  }

  String readText() {
    int length = (int) read();
    position += length;
    return new String(bytes, position - length, length, UTF_8);
  }

  void write(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      put((byte) (rest | 0x80));
    }
    put((byte) rest);
  }

  void writeSigned(long value) {
    write(CodedOutputStream.encodeZigZag64(value));
  }

  void write(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    write(utf8.length);
    for (byte one : utf8) {
      put(one);
    }
  }

  byte[] written() {
    return Arrays.copyOf(bytes, position);
  }

  private void put(byte one) {
    if (position == bytes.length) {
      bytes = Arrays.copyOf(bytes, position + position / 4 + 128);
    }
    bytes[position++] = one;
  }
}
