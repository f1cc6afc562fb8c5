package sorami.tracking.visibility;

import java.time.Instant;
import java.util.UUID;
import sorami.tracking.support.json.Outbound;

/** Tells an owner that an authority identified one of its flights. */
@Outbound
public record IdentificationNotice(
    UUID id, Instant time, String byOrg, UUID aircraft, String name, Instant flightTime) {}
