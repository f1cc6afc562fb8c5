/** {@code /system} and {@code /status}. */
@NullMarked
package sorami.tracking.api.system;

import org.jspecify.annotations.NullMarked;
