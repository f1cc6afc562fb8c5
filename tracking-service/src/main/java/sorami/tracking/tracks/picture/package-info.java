/** Every current track and alert, in each replica's memory. */
@NullMarked
package sorami.tracking.tracks.picture;

import org.jspecify.annotations.NullMarked;
