/** {@code /zones}. */
@NullMarked
package sorami.tracking.api.zones;

import org.jspecify.annotations.NullMarked;
