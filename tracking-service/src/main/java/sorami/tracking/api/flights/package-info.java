/** {@code /flights} and {@code /replay}. */
@NullMarked
package sorami.tracking.api.flights;

import org.jspecify.annotations.NullMarked;
