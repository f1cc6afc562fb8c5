package sorami.edge.station;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.InputStatus;
import sorami.core.proto.Reception;
import sorami.core.proto.SensorStatus;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Sink;

/** Passes one input's receptions on, and counts and reports what it could not read. */
public final class Tally implements Sink {
  private static final int MOST_KINDS = 24;

  private final Consumer<Reception> next;
  private final Consumer<String> messages;
  private final AtomicLong receptions = new AtomicLong();
  private final AtomicLong recognitions = new AtomicLong();
  private final AtomicLong bytes = new AtomicLong();
  private final ChannelMeter channel = new ChannelMeter();
  private volatile boolean open;
  private volatile boolean blank = true;
  private volatile @Nullable String format;
  private volatile long bytesCameNs = System.nanoTime();
  private final Map<Fault, Long> rejects = new ConcurrentHashMap<>();
  private final Map<String, Long> passedOver = new ConcurrentHashMap<>();
  private final Sensors sensors;

  public Tally(Consumer<Reception> next, Consumer<String> messages) {
    this.next = next;
    this.messages = messages;
    this.sensors = new Sensors(messages);
  }

  @Override
  public void reception(Reception reception) {
    receptions.incrementAndGet();
    recognised();
    next.accept(channel.pass(reception));
  }

  @Override
  public void reject(Fault fault, String place, String detail) {
    rejects.merge(fault, 1L, Long::sum);
    messages.accept(place + ": " + fault.label() + ": " + detail);
  }

  @Override
  public void passOver(String kind) {
    passedOver.merge(
        passedOver.size() < MOST_KINDS || passedOver.containsKey(kind) ? kind : "other",
        1L,
        Long::sum);
  }

  @Override
  public void dropField(String place, String detail) {
    passOver("bad field");
    messages.accept(place + ": " + detail + "; the rest is kept");
  }

  @Override
  public void sensor(SensorStatus sensor) {
    sensors.hear(sensor);
  }

  @Override
  public void found(String name) {
    format = name;
  }

  Optional<String> foundFormat() {
    return Optional.ofNullable(format);
  }

  boolean isOpen() {
    return open;
  }

  List<SensorStatus> sensors() {
    return sensors.all();
  }

  @Override
  public void warn(String message) {
    messages.accept(message);
  }

  @Override
  public void recognised() {
    recognitions.incrementAndGet();
  }

  public long recognitions() {
    return recognitions.get();
  }

  void bytesCame(int count) {
    bytes.addAndGet(count);
    bytesCameNs = System.nanoTime();
  }

  long bytes() {
    return bytes.get();
  }

  void contentCame() {
    blank = false;
  }

  /** Whether an input that has ended held nothing but white space. */
  public boolean isBlank() {
    return blank && recognitions() == 0;
  }

  void setOpen(boolean nowOpen) {
    open = nowOpen;
  }

  InputStatus.Builder status() {
    InputStatus.Builder status =
        InputStatus.newBuilder()
            .setOpen(open)
            .setSilentMs((System.nanoTime() - bytesCameNs) / 1_000_000)
            .setReceptions(receptions())
            .setSlotsWanted(channel.slotsWanted());
    rejects.forEach((fault, count) -> status.putRejects(fault.label(), count));
    return status;
  }

  long rejections() {
    return rejects.values().stream().mapToLong(Long::longValue).sum();
  }

  public long receptions() {
    return receptions.get();
  }

  /** Such as "12 positions, 3 rejected (2 noise, 1 no-fix); passed over: repeated position (4)". */
  public String summary() {
    long rejected = rejections();
    String reasons =
        new TreeMap<>(rejects)
            .entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey().label())
                .collect(Collectors.joining(", ", " (", ")"));
    String others =
        new TreeMap<>(passedOver)
            .entrySet().stream()
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .collect(Collectors.joining(", ", "; passed over: ", ""));
    return "%d positions, %d rejected%s%s"
        .formatted(
            receptions(),
            rejected,
            rejected > 0 ? reasons : "",
            passedOver.isEmpty() ? "" : others);
  }
}
