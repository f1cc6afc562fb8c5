package sorami.edge.station;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Settings;
import sorami.edge.input.Feed;
import sorami.edge.input.Inbox;
import sorami.edge.input.Input;
import sorami.edge.input.Inputs.Need;

/** Takes one receiver's input through its decoder, from an opening to the end that follows it. */
final class Connection {
  private static final long TICK_MS = 250;

  private final Receiver receiver;
  private final Settings settings;
  private final Tally tally;
  private final Decoder decoder;

  Connection(Receiver receiver, Settings settings, Tally tally) {
    this.receiver = receiver;
    this.settings = settings;
    this.tally = tally;
    this.decoder = receiver.format().decoder(settings);
  }

  void read(Runnable opened) throws IOException, InterruptedException {
    FormatCheck check = new FormatCheck(receiver, settings, tally);
    CountDownLatch ended = new CountDownLatch(1);
    Runnable begin =
        () -> {
          opened.run();
          tally.setOpen(true);
          if (!receiver.isFile()) {
            Threads.start(receiver + " clock", () -> tick(check, ended));
          }
        };
    try {
      if (receiver.input() instanceof Input.Bytes bytes) {
        try (Feed feed = bytes.open()) {
          begin.run();
          decoder.decode(check.watching(feed), tally);
        }
        check.judge();
      } else if (receiver.input() instanceof Input.Messages messages) {
        Inbox inbox =
            new Inbox(tally::warn, cause -> tally.reject(Fault.TOO_LONG, "a message", cause));
        Closeable link = messages.open(inbox);
        try (link) {
          begin.run();
          while (true) {
            decoder.decode(check.watching(feed(inbox.take())), tally);
          }
        }
      }
    } finally {
      ended.countDown();
      decoder.finish(tally);
      tally.setOpen(false);
    }
  }

  /** A retained message is read as a recording, so nothing in it is live. */
  private Feed feed(Inbox.Message message) {
    ByteBuffer bytes = message.bytes();
    boolean line = receiver.format().needs().contains(Need.LINES) && Feed.isText(bytes);
    byte[] all = new byte[bytes.limit() + (line ? 1 : 0)];
    Arrays.fill(all, (byte) '\n');
    bytes.get(all, 0, bytes.limit());

    InputStream in = new ByteArrayInputStream(all);
    return message.retained() ? Feed.recording(in, settings.clock().instant()) : Feed.live(in);
  }

  private void tick(FormatCheck check, CountDownLatch ended) {
    try {
      while (!ended.await(TICK_MS, TimeUnit.MILLISECONDS)) {
        decoder.tick(tally);
        check.tick();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
