/** {@code /aircraft}, with their planned routes. */
@NullMarked
package sorami.tracking.api.aircraft;

import org.jspecify.annotations.NullMarked;
