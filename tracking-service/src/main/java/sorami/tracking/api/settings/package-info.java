/** {@code /settings}. */
@NullMarked
package sorami.tracking.api.settings;

import org.jspecify.annotations.NullMarked;
