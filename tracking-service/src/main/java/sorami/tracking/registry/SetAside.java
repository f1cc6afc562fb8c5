package sorami.tracking.registry;

import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * A stored row that cannot be read. It has nothing of the row's content, which an admin may not
 * see.
 *
 * @param org whose it is; absent for a setting
 */
@Outbound
public record SetAside(String table, String id, @Nullable String org) {}
