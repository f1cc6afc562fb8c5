package sorami.edge.input;

import java.io.IOException;
import java.io.InputStream;

/** An input stream that only has to say how to read a block. */
abstract class BlockStream extends InputStream {
  @Override
  public abstract int read(byte[] buffer, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
