/** Everything that speaks HTTP to a client, by feature. */
@NullMarked
package sorami.tracking.api;

import org.jspecify.annotations.NullMarked;
