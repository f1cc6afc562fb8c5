package sorami.edge.spool;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.TimeUnit;

/** Saves a busy station a system call for each reception. A quiet one's are written at once. */
final class WriteBuffer {
  private static final int BUSY_PER_S = 1000;
  private static final long SECOND_NS = TimeUnit.SECONDS.toNanos(1);

  private final ByteBuffer waiting = ByteBuffer.allocateDirect(16 << 10);
  private long secondNs = System.nanoTime();
  private int inSecond;
  private int inLastSecond;

  void write(ByteBuffer record, FileChannel file) throws IOException {
    long elapsedNs = System.nanoTime() - secondNs;
    if (elapsedNs > SECOND_NS) {
      inLastSecond = elapsedNs > 2 * SECOND_NS ? 0 : inSecond;
      inSecond = 0;
      secondNs += elapsedNs;
    }
    inSecond++;
    if (inLastSecond < BUSY_PER_S || record.remaining() > waiting.remaining()) {
      flush(file);
      writeAll(record, file);
    } else {
      waiting.put(record);
    }
  }

  /** What cannot be written is given up. */
  void flush(FileChannel file) throws IOException {
    try {
      writeAll(waiting.flip(), file);
    } finally {
      waiting.clear();
    }
  }

  private static void writeAll(ByteBuffer bytes, FileChannel file) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }
}
