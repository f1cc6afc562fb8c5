package sorami.tracking.visibility;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/** A flight as one viewer may see it. Its start and end are those of the part that it may see. */
@Outbound
public record FlightView(
    String id,
    String kind,
    Instant start,
    Instant end,
    @Nullable Boolean unclaimed,
    @Nullable String callSign,
    @Nullable Identity identity) {}
