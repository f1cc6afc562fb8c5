/** The 400 MHz payload, and the serial frame in which a receiver hands it over. */
@NullMarked
package sorami.core.frame;

import org.jspecify.annotations.NullMarked;
