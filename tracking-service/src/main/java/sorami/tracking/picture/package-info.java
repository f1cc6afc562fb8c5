/** Every current track, in each replica's memory. */
@NullMarked
package sorami.tracking.picture;

import org.jspecify.annotations.NullMarked;
