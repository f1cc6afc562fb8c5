/** The wall clock, and the event that it has been set. */
@NullMarked
package sorami.tracking.support.clock;

import org.jspecify.annotations.NullMarked;
