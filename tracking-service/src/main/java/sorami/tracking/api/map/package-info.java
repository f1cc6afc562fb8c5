/** {@code /map}: the admin's own base map. */
@NullMarked
package sorami.tracking.api.map;

import org.jspecify.annotations.NullMarked;
