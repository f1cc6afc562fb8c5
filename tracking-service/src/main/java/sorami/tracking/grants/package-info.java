/** The routes by which an owner shares identity and routes. */
@NullMarked
package sorami.tracking.grants;

import org.jspecify.annotations.NullMarked;
