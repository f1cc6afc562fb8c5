/** How much of a signal is lost between an aircraft and a station. */
@NullMarked
package sorami.radio.propagation;

import org.jspecify.annotations.NullMarked;
