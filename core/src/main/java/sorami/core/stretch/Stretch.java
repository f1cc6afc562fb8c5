package sorami.core.stretch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Packed fixes, with what a search for them goes by.
 *
 * @param firstArrival of the hearings that were not live, if it has any
 * @param names the registration marks and call signs in it
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Stretch(
    Instant first,
    Instant last,
    int westE7,
    int southE7,
    int eastE7,
    int northE7,
    @Nullable Instant firstArrival,
    @Nullable Instant lastArrival,
    List<String> names,
    byte[] data) {}
