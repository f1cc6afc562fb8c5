/** The append-only record of who did what, and of whose flights were identified. */
@NullMarked
package sorami.tracking.records.audit;

import org.jspecify.annotations.NullMarked;
