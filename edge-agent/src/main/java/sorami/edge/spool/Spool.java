package sorami.edge.spool;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Reception;
import sorami.core.proto.Uplink;

/**
 * Every reception is written here as it is read, and leaves only when the broker has acknowledged
 * it, or as the oldest of a full spool. After a crash some are sent twice, which history absorbs.
 */
public final class Spool implements Closeable {
  /** A reception on its way, which must be {@linkplain #settle settled}. */
  public static final class Entry {
    private final Segment segment;
    private final int index;
    private final Reception kept;

    private Entry(Segment segment, int index, Reception kept) {
      this.segment = segment;
      this.index = index;
      this.kept = kept;
    }

    public String transmitter() {
      return kept.getTransmitter();
    }
  }

  private final SpoolFolder folder;
  private final long maxBytes;
  private final StationClock clock;
  private final Timekeeper time;
  private final Consumer<String> messages;
  private final Deque<Segment> segments = new ArrayDeque<>();

  /** Open on the last segment while that is being written. */
  private @Nullable FileChannel writer;

  /** Of segments that are no longer written, until they are synced or deleted. */
  private final Map<Segment, FileChannel> finished = new HashMap<>();

  private final WriteBuffer buffer = new WriteBuffer();
  private long sequence;
  private long bytes;
  private long depth;
  private long dropped;

  public Spool(Path root, long maxBytes, StationClock clock, Consumer<String> messages)
      throws IOException {
    this.folder = SpoolFolder.take(root);
    this.maxBytes = maxBytes;
    this.clock = clock;
    this.time = new Timekeeper(clock, folder.path());
    this.messages = messages;
    Set<String> boots = new HashSet<>(Set.of(clock.bootId()));
    for (Segment segment : folder.segments()) {
      segment.load();
      segments.add(segment);
      boots.add(segment.bootId);
      sequence = segment.sequence;
      bytes += segment.bytes;
      depth += segment.records;
    }
    folder.deleteClocksExcept(boots);
    time.save();
  }

  public Timekeeper time() {
    return time;
  }

  /** Keeps a reception. It counts as on its way, so the caller must send or settle it. */
  public synchronized Entry add(Reception reception) {
    Reception kept = time.toMonotonic(reception);
    try {
      Segment segment = append(Segment.record(kept));
      segment.unacknowledged.set(segment.records);
      segment.inFlight.set(segment.records);
      depth++;
      return new Entry(segment, segment.records++, kept);
    } catch (IOException e) {
      // A full or broken disk must not stop what is live.
      messages.accept("the spool cannot be written: " + e.getMessage());
      finishSegment();
      return new Entry(new Segment(folder.path(), 0, clock.bootId()), -1, kept);
    }
  }

  /** Hands the system what a busy station has gathered, so that it outlives the process. */
  public synchronized void writeOut() {
    try {
      if (writer != null) {
        buffer.flush(writer);
      }
    } catch (IOException e) {
      messages.accept("the spool cannot be written: " + e.getMessage());
      endSegment();
    }
  }

  /** For input that can wait, such as a file: nothing is dropped for its sake. */
  public synchronized void awaitRoom() throws InterruptedException {
    while (bytes > maxBytes / 2 && depth > 0) {
      wait(200);
    }
  }

  /** The records to send for some entries, stamped now. */
  public List<Uplink> uplinks(List<Entry> entries) {
    BiFunction<Reception, String, Uplink> stamp = time.stamp();
    return entries.stream().map(entry -> stamp.apply(entry.kept, entry.segment.bootId)).toList();
  }

  /** The oldest receptions that nobody is sending; at most one file's worth. */
  public synchronized List<Entry> takeBacklog() {
    writeOut();
    for (Segment segment : segments) {
      BitSet waiting = segment.waiting();
      if (!waiting.isEmpty()) {
        List<Reception> kept = readOrNothing(segment);
        segment.inFlight.or(waiting);
        List<Entry> entries = new ArrayList<>();
        waiting.stream()
            .forEach(
                index ->
                    entries.add(
                        new Entry(
                            segment,
                            index,
                            index < kept.size()
                                ? kept.get(index)
                                : Reception.getDefaultInstance())));
        // What the disk has lost since it was written cannot be sent.
        entries.stream().filter(entry -> entry.index >= kept.size()).forEach(this::drop);
        return entries.stream().filter(entry -> entry.index < kept.size()).toList();
      }
    }
    return List.of();
  }

  /** An entry that was not acknowledged becomes backlog. */
  public synchronized void settle(Entry entry, boolean acknowledged) {
    if (entry.index < 0) {
      dropped += acknowledged ? 0 : 1;
      return;
    }
    entry.segment.inFlight.clear(entry.index);
    if (acknowledged && entry.segment.unacknowledged.get(entry.index)) {
      entry.segment.unacknowledged.clear(entry.index);
      depth--;
    }
  }

  /** Makes what was added safe from a power cut, and deletes what has been acknowledged. */
  public void sync() {
    List<Segment> done;
    Map<Segment, FileChannel> toClose;
    FileChannel open;
    synchronized (this) {
      writeOut();
      if (writer != null && segments.getLast().unacknowledged.isEmpty()) {
        finishSegment();
      }
      done = segments.stream().filter(segment -> segment.unacknowledged.isEmpty()).toList();
      done.forEach(this::forget);
      toClose = Map.copyOf(finished);
      finished.clear();
      open = writer;
      notifyAll();
    }
    // Outside the lock, since a memory card can take long over these.
    toClose.forEach(
        (segment, channel) ->
            onDisk(
                "synced",
                () -> {
                  try (channel) {
                    if (!done.contains(segment)) {
                      channel.force(false);
                    }
                  }
                }));
    done.forEach(this::delete);
    onDisk("synced", time::save);
    if (open != null) {
      onDisk("synced", () -> open.force(false));
    }
  }

  /** How many receptions the broker has not acknowledged. */
  public synchronized long depth() {
    return depth;
  }

  /** How many were lost to a full spool since the agent started. */
  public synchronized long dropped() {
    return dropped;
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      finishSegment();
    }
    sync();
    folder.close();
  }

  private Segment append(ByteBuffer record) throws IOException {
    if (writer != null && segments.getLast().bytes >= Segment.FULL_BYTES) {
      finishSegment();
    }
    while (bytes + record.remaining() > maxBytes && segments.size() > 1) {
      dropOldest();
    }
    if (writer == null) {
      Segment next = new Segment(folder.path(), ++sequence, clock.bootId());
      writer = FileChannel.open(next.file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      segments.add(next);
    }
    Segment segment = segments.getLast();
    segment.bytes += record.remaining();
    bytes += record.remaining();
    buffer.write(record, writer);
    return segment;
  }

  private void finishSegment() {
    writeOut();
    endSegment();
  }

  private void endSegment() {
    if (writer != null) {
      finished.put(segments.getLast(), writer);
      writer = null;
    }
  }

  private void dropOldest() {
    Segment oldest = segments.getFirst();
    int lost = oldest.unacknowledged.cardinality();
    oldest.unacknowledged.clear();
    depth -= lost;
    dropped += lost;
    forget(oldest);
    delete(oldest);
    if (lost > 0) {
      messages.accept(
          "the spool is full: dropped the oldest %d receptions, %d in all"
              .formatted(lost, dropped));
    }
  }

  private void drop(Entry entry) {
    settle(entry, true);
    dropped++;
  }

  private void forget(Segment segment) {
    segments.remove(segment);
    bytes -= segment.bytes;
  }

  private void delete(Segment segment) {
    onDisk("cleared", () -> Files.deleteIfExists(segment.file));
  }

  private interface DiskWork {
    void run() throws IOException;
  }

  private void onDisk(String purpose, DiskWork work) {
    try {
      work.run();
    } catch (ClosedChannelException expected) {
      // The spool was closed meanwhile, which synced it.
    } catch (IOException e) {
      messages.accept("the spool cannot be " + purpose + ": " + e.getMessage());
    }
  }

  private List<Reception> readOrNothing(Segment segment) {
    try {
      return segment.read();
    } catch (IOException e) {
      messages.accept("the spool cannot be read: " + e.getMessage());
      return List.of();
    }
  }
}
