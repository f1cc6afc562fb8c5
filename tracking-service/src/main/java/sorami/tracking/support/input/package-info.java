/** Checks of what users send: text, numbers, times and choices. */
@NullMarked
package sorami.tracking.support.input;

import org.jspecify.annotations.NullMarked;
