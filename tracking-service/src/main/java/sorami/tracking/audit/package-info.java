/** The append-only record of who did what. */
@NullMarked
package sorami.tracking.audit;

import org.jspecify.annotations.NullMarked;
