/** Simulated flights, and the frames that stations would hear from them. */
@NullMarked
package sorami.radio.traffic;

import org.jspecify.annotations.NullMarked;
