/** {@code /organisations} and {@code /places}. */
@NullMarked
package sorami.tracking.api.organisations;

import org.jspecify.annotations.NullMarked;
