/** {@code /alerts}. */
@NullMarked
package sorami.tracking.api.alerts;

import org.jspecify.annotations.NullMarked;
