/** {@code /stations}. */
@NullMarked
package sorami.tracking.api.stations;

import org.jspecify.annotations.NullMarked;
