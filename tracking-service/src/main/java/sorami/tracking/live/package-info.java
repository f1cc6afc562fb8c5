/** The live picture, and the routes that serve it. */
@NullMarked
package sorami.tracking.live;

import org.jspecify.annotations.NullMarked;
