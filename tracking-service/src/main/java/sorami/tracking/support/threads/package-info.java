/** Background threads, and the way on and off the event loop. */
@NullMarked
package sorami.tracking.support.threads;

import org.jspecify.annotations.NullMarked;
