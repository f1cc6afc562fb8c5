package sorami.tracking.visibility;

import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * The answer to an identification. Outside a case it is given once; asking again makes another
 * audit entry.
 *
 * @param pilot absent if no fix of the flight is believed
 * @param label of the flight
 */
@Outbound
public record Identified(
    Identity identity, Evidence evidence, @Nullable PilotView pilot, String label) {}
