package sorami.core.streams;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A record's value, from a topic that may hold anything.
 *
 * @param value empty if it cannot be read
 * @param bytes as they came, for setting such a record aside
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Received<T>(Optional<T> value, byte @Nullable [] bytes) {}
