/** The 400 MHz receiver's binary frames. */
@NullMarked
package sorami.edge.decode.frame;

import org.jspecify.annotations.NullMarked;
