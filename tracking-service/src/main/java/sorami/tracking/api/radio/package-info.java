/** {@code /radio}. */
@NullMarked
package sorami.tracking.api.radio;

import org.jspecify.annotations.NullMarked;
