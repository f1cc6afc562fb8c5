package sorami.edge.input;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes messages from a library's thread to the one that decodes them. A full one drops its oldest.
 */
public final class Inbox {
  /** The longest message that a link takes. */
  public static final int MOST_MESSAGE_BYTES = 1 << 20;

  private static final int MOST_BYTES = 4 * MOST_MESSAGE_BYTES;
  private static final int OVERHEAD_BYTES = 64;

  /**
   * One message.
   *
   * @param retained a broker had kept it, for any length of time
   */
  public record Message(ByteBuffer bytes, boolean retained) {}

  private final Consumer<String> notices;
  private final Consumer<String> dropped;
  private final Deque<Message> waiting = new ArrayDeque<>();
  private long bytes;
  private @Nullable String failure;

  public Inbox(Consumer<String> notices, Consumer<String> dropped) {

    this.notices = notices;
    this.dropped = dropped;
  }

  synchronized void add(byte[] message, boolean retained) {
    waiting.add(new Message(ByteBuffer.wrap(message), retained));
    bytes += message.length + OVERHEAD_BYTES;
    while (bytes > MOST_BYTES) {
      remove();
      dropped.accept("messages come faster than they can be read");
    }
    notifyAll();
  }

  void tooLong() {
    dropped.accept("it has over " + (MOST_MESSAGE_BYTES >> 20) + " MiB");
  }

  /** Something that the user should know, although the link stays up. */
  void notice(String message) {
    notices.accept(message);
  }

  /** The first cause is the one that counts. */
  synchronized void fail(String cause) {
    failure = requireNonNullElse(failure, cause);
    notifyAll();
  }

  /** Waits for the next message. What came before the link broke is given first. */
  public synchronized Message take() throws IOException, InterruptedException {
    while (waiting.isEmpty()) {
      if (failure != null) {
        throw new IOException(failure);
      }
      wait();
    }
    return remove();
  }

  private Message remove() {
    Message oldest = waiting.remove();
    bytes -= oldest.bytes().capacity() + OVERHEAD_BYTES;
    return oldest;
  }
}
