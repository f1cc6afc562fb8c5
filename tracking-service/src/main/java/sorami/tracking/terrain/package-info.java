/** The height of the ground. */
@NullMarked
package sorami.tracking.terrain;

import org.jspecify.annotations.NullMarked;
