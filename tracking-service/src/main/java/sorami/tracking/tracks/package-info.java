/** The live path: from a fix to a track, to alerts, to the picture that each replica holds. */
@NullMarked
package sorami.tracking.tracks;

import org.jspecify.annotations.NullMarked;
