/** The routes for radio planning. */
@NullMarked
package sorami.tracking.planning;

import org.jspecify.annotations.NullMarked;
