package sorami.tracking.tracks.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sorami.core.proto.Alert;
import sorami.tracking.tracks.fusion.Sample;

/** One alert from its raising to its clearing, in seconds of the scene. */
record Episode(Alert last) {
  static List<Episode> of(List<Alert> published) {
    Map<String, Episode> all = new LinkedHashMap<>();
    published.forEach(alert -> all.put(alert.getId(), new Episode(alert)));
    return List.copyOf(all.values());
  }

  static double secondOf(long timeMs) {
    return (timeMs - Sample.START_MS) / 1000.0;
  }

  String type() {
    return last.getType();
  }

  double fromS() {
    return secondOf(last.getRaisedAtMs());
  }

  boolean overlaps(double fromS, double toS) {
    return fromS() <= toS && (!last.hasClearedAtMs() || secondOf(last.getClearedAtMs()) >= fromS);
  }
}
