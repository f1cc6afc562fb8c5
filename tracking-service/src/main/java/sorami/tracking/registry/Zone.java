package sorami.tracking.registry;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import sorami.tracking.geo.Box;
import sorami.tracking.geo.Fields;
import sorami.tracking.http.Check;
import sorami.tracking.http.Problem;

/**
 * Airspace that an organisation watches. It has effect only inside that one's jurisdiction.
 *
 * @param periods none means always
 * @param definition the JSON that it was read from
 */
public record Zone(
    UUID id,
    String org,
    String name,
    List<Volume> volumes,
    List<ActivePeriod> periods,
    Set<String> exempt,
    JsonNode definition) {
  /** Reads and checks the JSON that docs/alerts.md describes. */
  public static Zone parse(UUID id, String org, JsonNode json) {
    Zone zone =
        new Zone(
            id,
            org,
            Check.text("name", Fields.text(json, "name").orElse(null), Check.NAME_LENGTH),
            Fields.list(json, "volumes").stream().map(Volume::parse).toList(),
            Fields.list(json, "periods").stream().map(ActivePeriod::parse).toList(),
            Fields.list(json, "exempt").stream().map(JsonNode::asText).collect(Collectors.toSet()),
            json);
    if (zone.volumes.isEmpty()) {
      throw Problem.badRequest("volumes is missing.");
    }
    return zone;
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
