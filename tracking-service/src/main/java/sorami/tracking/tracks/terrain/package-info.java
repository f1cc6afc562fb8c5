/** The height of the ground. */
@NullMarked
package sorami.tracking.tracks.terrain;

import org.jspecify.annotations.NullMarked;
