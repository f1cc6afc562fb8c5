/** {@code /audit}. */
@NullMarked
package sorami.tracking.api.audit;

import org.jspecify.annotations.NullMarked;
