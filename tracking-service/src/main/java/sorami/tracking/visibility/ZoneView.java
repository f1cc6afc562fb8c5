package sorami.tracking.visibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import sorami.tracking.support.json.Outbound;

/**
 * A zone as one viewer may see it.
 *
 * @param inJurisdiction {@code wholly}, {@code partly} or {@code no}; only that part has effect
 * @param exempt for anyone but its keeper, only the viewer's own organisation
 */
@Outbound
public record ZoneView(
    UUID id,
    String org,
    String name,
    boolean active,
    String inJurisdiction,
    List<JsonNode> volumes,
    List<JsonNode> periods,
    List<String> exempt) {}
