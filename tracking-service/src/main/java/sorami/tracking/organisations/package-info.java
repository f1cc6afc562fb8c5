/** The routes for organisations, their places and the viewer's own account. */
@NullMarked
package sorami.tracking.organisations;

import org.jspecify.annotations.NullMarked;
