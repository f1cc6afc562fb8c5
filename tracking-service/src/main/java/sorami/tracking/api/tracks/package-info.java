/** {@code /tracks}. */
@NullMarked
package sorami.tracking.api.tracks;

import org.jspecify.annotations.NullMarked;
