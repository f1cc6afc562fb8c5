/** Stored JSON, and the mark on the types that may be sent to a client. */
@NullMarked
package sorami.tracking.support.json;

import org.jspecify.annotations.NullMarked;
