/** The routes for aircraft and the claims on their transmitters. */
@NullMarked
package sorami.tracking.fleet;

import org.jspecify.annotations.NullMarked;
