package sorami.tracking.registry.zones;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Fields;

/**
 * Airspace that an organisation watches. It has effect only inside that one's jurisdiction.
 *
 * @param periods none means always
 * @param definition its stored form
 */
public record Zone(
    UUID id,
    String org,
    String name,
    List<Volume> volumes,
    List<ActivePeriod> periods,
    Set<String> exempt,
    JsonNode definition) {
  public static Zone read(UUID id, String org, JsonNode stored) {
    JsonNode json = ZoneJson.known(stored);
    List<Volume> volumes = Fields.list(json, "volumes").stream().map(Volume::read).toList();
    if (volumes.isEmpty()) {
      throw new IllegalArgumentException("a zone has no volume");
    }
    return new Zone(
        id,
        org,
        json.get("name").asText(),
        volumes,
        Fields.list(json, "periods").stream().map(ActivePeriod::read).toList(),
        Fields.list(json, "exempt").stream().map(JsonNode::asText).collect(Collectors.toSet()),
        json);
  }

  public boolean isActiveAt(Instant time) {
    return periods.isEmpty() || periods.stream().anyMatch(period -> period.contains(time));
  }

  public Box bounds() {
    return volumes.stream()
        .map(volume -> volume.footprint().bounds())
        .reduce(Box::union)
        .orElseThrow();
  }
}
