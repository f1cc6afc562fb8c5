package sorami.edge.bridge.picture;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of the API's alert that other systems have a use for. */
public record Alert(
    String id,
    String type,
    List<String> tracks,
    Instant raisedAt,
    @Nullable Instant clearedAt,
    @Nullable String level,
    @Nullable String zoneName,
    @Nullable Double lat,
    @Nullable Double lon) {}
