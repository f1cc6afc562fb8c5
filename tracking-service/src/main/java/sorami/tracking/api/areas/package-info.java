/** The maps and terrain that an admin prepares or brings. */
@NullMarked
package sorami.tracking.api.areas;

import org.jspecify.annotations.NullMarked;
