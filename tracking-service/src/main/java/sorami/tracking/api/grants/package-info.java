/** {@code /grants}. */
@NullMarked
package sorami.tracking.api.grants;

import org.jspecify.annotations.NullMarked;
