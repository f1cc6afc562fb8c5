package sorami.edge.station;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import sorami.core.proto.SensorStatus;

/** What the sensors behind one input have said of themselves. */
final class Sensors {
  /** The one that has been silent longest makes room. */
  private static final int MOST = 200;

  private record Known(SensorStatus status, long heardNs) {}

  private final Map<String, Known> known = new LinkedHashMap<>();
  private final Consumer<String> messages;

  Sensors(Consumer<String> messages) {
    this.messages = messages;
  }

  synchronized void hear(SensorStatus news) {
    Known last = known.remove(news.getId());
    SensorStatus before = last == null ? SensorStatus.getDefaultInstance() : last.status();
    SensorStatus now = before.toBuilder().mergeFrom(news).build();
    if (!now.getStatus().equals(before.getStatus()) && !now.getStatus().equals("normal")) {
      messages.accept(
          "sensor "
              + now.getId()
              + " says '"
              + now.getStatus()
              + "'"
              + (now.getStatus().contains("license") ? ", so it will send no positions" : ""));
    }
    if (known.size() == MOST) {
      known.remove(known.keySet().iterator().next());
    }
    known.put(now.getId(), new Known(now, System.nanoTime()));
  }

  synchronized List<SensorStatus> all() {
    return known.values().stream()
        .map(
            one ->
                one.status().toBuilder()
                    .setSilentMs((System.nanoTime() - one.heardNs()) / 1_000_000)
                    .build())
        .toList();
  }
}
