/** {@code /statistics}. */
@NullMarked
package sorami.tracking.api.statistics;

import org.jspecify.annotations.NullMarked;
